<!-- The concept constructors, against an empty KB. -->
<case>
  <asks>
    <satisfiable expect="true"><and/></satisfiable>
    <satisfiable expect="false"><or/></satisfiable>
    <satisfiable expect="false">
      <and><catom name="A"/><not><or><catom name="A"/></or></not></and>
    </satisfiable>
    <subsumes expect="true"><or><catom name="A"/><not><catom name="A"/></not></or><top/></subsumes>
    <satisfiable expect="false">
      <and><some><ratom name="r"/><catom name="A"/></some><all><ratom name="r"/><not><catom name="A"/></not></all></and>
    </satisfiable>
    <satisfiable expect="true">
      <and><all><ratom name="r"/><catom name="A"/></all><all><ratom name="r"/><not><catom name="A"/></not></all></and>
    </satisfiable>
    <subsumes expect="true">
      <catom name="A"/><some><ratom name="r"/><all><inverse><ratom name="r"/></inverse><catom name="A"/></all></some>
    </subsumes>
    <subsumes expect="true">
      <atleast num="1"><ratom name="r"/><top/></atleast><atleast num="2"><ratom name="r"/><catom name="A"/></atleast>
    </subsumes>
    <disjoint expect="true">
      <atleast num="2"><ratom name="r"/><catom name="A"/></atleast><atmost num="1"><ratom name="r"/><top/></atmost>
    </disjoint>
    <disjoint expect="false">
      <atleast num="2"><ratom name="r"/><top/></atleast><atmost num="1"><ratom name="r"/><catom name="A"/></atmost>
    </disjoint>
    <subsumes expect="true"><atleast num="0"><ratom name="r"/><bottom/></atleast><top/></subsumes>
    <subsumes expect="true">
      <iset><individual name="x"/><individual name="y"/></iset><iset><individual name="x"/></iset>
    </subsumes>
    <satisfiable expect="true">
      <atleast num="2"><ratom name="r"/><iset><individual name="x"/><individual name="y"/></iset></atleast>
    </satisfiable>
    <satisfiable expect="false">
      <atleast num="3"><ratom name="r"/><iset><individual name="x"/><individual name="y"/></iset></atleast>
    </satisfiable>
  </asks>
</case>
