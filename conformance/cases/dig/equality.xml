<!-- Names are not unique. Equal individuals are all listed. -->
<case>
  <tells>
    <instanceof><individual name="a"/><catom name="A"/></instanceof>
    <related><individual name="x"/><ratom name="r"/><individual name="a"/></related>
    <related><individual name="x"/><ratom name="r"/><individual name="b"/></related>
    <related><individual name="x"/><ratom name="r"/><individual name="c"/></related>
  </tells>
  <asks>
    <instance expect="false">
      <individual name="x"/><atleast num="2"><ratom name="r"/><top/></atleast>
    </instance>
    <disjoint expect="false"><iset><individual name="a"/></iset><iset><individual name="b"/></iset></disjoint>
  </asks>
  <tells>
    <differentfrom><individual name="a"/><individual name="b"/></differentfrom>
    <sameas><individual name="a"/><individual name="a2"/></sameas>
    <equalc><iset><individual name="a2"/></iset><iset><individual name="a3"/></iset></equalc>
  </tells>
  <asks>
    <instance expect="true">
      <individual name="x"/><atleast num="2"><ratom name="r"/><top/></atleast>
    </instance>
    <instance expect="false">
      <individual name="x"/><atleast num="3"><ratom name="r"/><top/></atleast>
    </instance>
    <instances expect="individuals a a2 a3"><catom name="A"/></instances>
    <roleFillers expect="individuals a a2 a3 b c"><individual name="x"/><ratom name="r"/></roleFillers>
    <disjoint expect="true"><iset><individual name="a3"/></iset><iset><individual name="b"/></iset></disjoint>
  </asks>
  <tells>
    <alldifferent><individual name="a"/><individual name="c"/><individual name="d"/></alldifferent>
    <disjoint><iset><individual name="b"/></iset><iset><individual name="c"/></iset></disjoint>
  </tells>
  <asks>
    <instance expect="true">
      <individual name="x"/><atleast num="3"><ratom name="r"/><top/></atleast>
    </instance>
    <instances expect="individuals b c d"><not><iset><individual name="a"/></iset></not></instances>
  </asks>
</case>
