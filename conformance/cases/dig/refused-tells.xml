<!-- A refused `tells` changes nothing, even after a `clearKB` in it. -->
<case>
  <tells>
    <instanceof><individual name="x"/><catom name="A"/></instanceof>
  </tells>
  <tells expect="error 302">
    <clearKB/>
    <instanceof><individual name="y"/><catom name="B"/></instanceof>
    <frobnicate/>
  </tells>
  <tells expect="error 301">
    <instanceof><individual name="y"/><catom name="A"/></instanceof>
    <instanceof><individual name="y"/><stringmin val="a"><attribute name="n"/></stringmin></instanceof>
  </tells>
  <tells expect="error 301">
    <defannotation name="note"/>
  </tells>
  <tells expect="error 300">
    <value><individual name="y"/><attribute name="n"/><ival>seven</ival></value>
  </tells>
  <tells expect="error 300">
    <impliesc><catom name="A"/><catom name="B"/><catom name="C"/></impliesc>
  </tells>
  <raw expect="error 102"><![CDATA[
    <tells uri="urn:conformance:kb"><clearKB/><defconcept name="B"/><defconcept]]></raw>
  <asks>
    <allIndividuals expect="individuals x"/>
    <allConceptNames expect="concepts ⊤ | A | ⊥"/>
    <allRoleNames expect="roles"/>
    <instances expect="individuals x"><catom name="A"/></instances>
  </asks>
</case>
