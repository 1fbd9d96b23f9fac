<!-- A chain follows features to an attribute. -->
<case>
  <tells>
    <equalc>
      <catom name="LateChild"/><intmin min="40"><chain><feature name="mother"/><attribute name="age"/></chain></intmin>
    </equalc>
    <related><individual name="x"/><feature name="mother"/><individual name="y"/></related>
    <related><individual name="y"/><feature name="mother"/><individual name="z"/></related>
    <value><individual name="y"/><attribute name="age"/><ival>20</ival></value>
    <value><individual name="z"/><attribute name="age"/><ival>60</ival></value>
  </tells>
  <asks>
    <instances expect="individuals y"><catom name="LateChild"/></instances>
    <instances expect="individuals x">
      <defined><chain><feature name="mother"/><feature name="mother"/><attribute name="age"/></chain></defined>
    </instances>
    <toldValues expect="error 401">
      <individual name="x"/><chain><feature name="mother"/><attribute name="age"/></chain>
    </toldValues>
  </asks>
  <tells expect="error 301">
    <value>
      <individual name="x"/><chain><feature name="mother"/><attribute name="age"/></chain><ival>1</ival>
    </value>
  </tells>
</case>
