<!-- Bad requests. A bad ask fails alone. -->
<case>
  <raw expect="error 102">not XML</raw>
  <raw expect="error 102"/>
  <raw expect="error 102"><![CDATA[<asks uri="urn:conformance:kb"><allIndividuals id="q"/>]]></raw>
  <hello expect="error 101"/>
  <tells uri="urn:conformance:unknown" expect="error 203">
    <defconcept name="A"/>
  </tells>
  <asks uri="urn:conformance:unknown">
    <allIndividuals expect="error 203"/>
  </asks>
  <asks>
    <satisfiable expect="true"><catom name="A"/></satisfiable>
    <frobnicate expect="error 402"><catom name="A"/></frobnicate>
    <subsumes expect="error 400"><catom name="A"/></subsumes>
    <satisfiable expect="error 400"><atleast num="many"><ratom name="r"/><top/></atleast></satisfiable>
    <satisfiable expect="false"><bottom/></satisfiable>
  </asks>
</case>
