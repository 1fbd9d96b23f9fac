<!-- KBs are apart from each other. One keeps its URI when cleared, and loses it when released. -->
<case>
  <newKB as="urn:conformance:other"/>
  <tells>
    <instanceof><individual name="x"/><catom name="A"/></instanceof>
  </tells>
  <tells uri="urn:conformance:other">
    <instanceof><individual name="y"/><catom name="A"/></instanceof>
  </tells>
  <asks>
    <instances expect="individuals x"><catom name="A"/></instances>
  </asks>
  <tells>
    <instanceof><individual name="gone"/><catom name="B"/></instanceof>
    <clearKB/>
    <instanceof><individual name="z"/><catom name="C"/></instanceof>
  </tells>
  <asks>
    <allIndividuals expect="individuals z"/>
    <allConceptNames expect="concepts ⊤ | C | ⊥"/>
    <instances expect="individuals"><catom name="A"/></instances>
  </asks>
  <releaseKB/>
  <releaseKB/>
  <tells expect="error 203"/>
  <asks>
    <allIndividuals expect="error 203"/>
    <consistentKB expect="error 203"/>
  </asks>
  <asks uri="urn:conformance:other">
    <instances expect="individuals y"><catom name="A"/></instances>
  </asks>
</case>
