<!-- Bounds are inclusive, and an attribute has many values unless it is functional. -->
<case>
  <tells>
    <rangeint><attribute name="age"/></rangeint>
    <functional><attribute name="age"/></functional>
    <domain><attribute name="age"/><catom name="Animal"/></domain>
    <equalc><catom name="Adult"/><intmin min="18"><attribute name="age"/></intmin></equalc>
    <value><individual name="kid"/><attribute name="age"/><ival> 17 </ival></value>
    <value><individual name="teen"/><attribute name="age"/><ival>+018</ival></value>
    <value><individual name="kid"/><attribute name="score"/><ival>-1</ival></value>
    <value><individual name="kid"/><attribute name="score"/><ival>2</ival></value>
  </tells>
  <asks>
    <instances expect="individuals teen"><catom name="Adult"/></instances>
    <instances expect="individuals kid teen"><catom name="Animal"/></instances>
    <instances expect="individuals kid"><defined><attribute name="score"/></defined></instances>
    <instances expect="individuals teen"><intequals val="18"><attribute name="age"/></intequals></instances>
    <instances expect="individuals kid teen"><intmin val="17"><attribute name="age"/></intmin></instances>
    <instances expect="individuals kid"><intmax val="17"><attribute name="age"/></intmax></instances>
    <instances expect="individuals"><intmax max="16"><attribute name="age"/></intmax></instances>
    <instances expect="individuals teen">
      <intrange min="18" max="18"><attribute name="age"/></intrange>
    </instances>
    <instances expect="individuals kid"><not><catom name="Adult"/></not></instances>
    <satisfiable expect="false"><intrange min="2" max="1"><attribute name="age"/></intrange></satisfiable>
    <disjoint expect="true"><catom name="Adult"/><intmax max="17"><attribute name="age"/></intmax></disjoint>
    <toldValues expect="values ival 18"><individual name="teen"/><attribute name="age"/></toldValues>
    <toldValues expect="values"><individual name="teen"/><attribute name="score"/></toldValues>
    <toldValues expect="values ival -1 | ival 2"><individual name="kid"/><ratom name="score"/></toldValues>
    <roleFillers expect="individuals"><individual name="kid"/><ratom name="age"/></roleFillers>
    <relatedIndividuals expect="pairs"><ratom name="age"/></relatedIndividuals>
  </asks>
</case>
