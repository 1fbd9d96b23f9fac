<!-- A string is kept as it is, and differs from the integer that it spells. -->
<case>
  <tells>
    <rangestring><attribute name="nick"/></rangestring>
    <value><individual name="ann"/><attribute name="nick"/><sval> Nan &amp; &lt;é&gt;&#10;</sval></value>
    <value><individual name="bob"/><attribute name="nick"/><sval>7</sval></value>
    <value><individual name="cat"/><attribute name="nick"/><sval/></value>
  </tells>
  <asks>
    <toldValues expect="values sval ' Nan &amp; &lt;é&gt;&#10;'">
      <individual name="ann"/><attribute name="nick"/>
    </toldValues>
    <toldValues expect="values sval 7"><individual name="bob"/><attribute name="nick"/></toldValues>
    <toldValues expect="values sval ''"><individual name="cat"/><attribute name="nick"/></toldValues>
    <instances expect="individuals bob">
      <stringequals val="7"><attribute name="nick"/></stringequals>
    </instances>
    <satisfiable expect="false"><intequals val="7"><attribute name="nick"/></intequals></satisfiable>
    <!-- OWL 2 does not order strings. -->
    <instances expect="error 401"><stringmin val="a"><attribute name="nick"/></stringmin></instances>
    <instances expect="error 401"><stringmax val="z"><attribute name="nick"/></stringmax></instances>
    <instances expect="error 401">
      <stringrange min="a" max="z"><attribute name="nick"/></stringrange>
    </instances>
  </asks>
</case>
