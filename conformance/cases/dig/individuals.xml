<!-- Retrieval gives every entailed instance, and `types` every type. -->
<case>
  <tells>
    <impliesc><catom name="Owl"/><catom name="Bird"/></impliesc>
    <impliesc><catom name="Mouse"/><catom name="Animal"/></impliesc>
    <impliesc><catom name="Bird"/><catom name="Animal"/></impliesc>
    <equalc><catom name="Hunter"/><some><ratom name="eats"/><catom name="Animal"/></some></equalc>
    <instanceof><individual name="hoot"/><catom name="Owl"/></instanceof>
    <instanceof><individual name="hoot"/><some><ratom name="eats"/><catom name="Mouse"/></some></instanceof>
    <instanceof><individual name="tweet"/><catom name="Bird"/></instanceof>
    <instanceof><individual name="rustle"/><or><catom name="Owl"/><catom name="Mouse"/></or></instanceof>
    <defindividual name="stone"/>
  </tells>
  <asks>
    <allIndividuals expect="individuals hoot tweet rustle stone"/>
    <instances expect="individuals hoot tweet rustle"><catom name="Animal"/></instances>
    <instances expect="individuals hoot"><and><catom name="Bird"/><catom name="Hunter"/></and></instances>
    <instances expect="individuals hoot tweet rustle">
      <or><catom name="Bird"/><catom name="Mouse"/></or>
    </instances>
    <instances expect="individuals hoot"><some><ratom name="eats"/><top/></some></instances>
    <instances expect="individuals"><not><catom name="Owl"/></not></instances>
    <instances expect="individuals"><bottom/></instances>
    <instances expect="individuals tweet stone">
      <iset><individual name="tweet"/><individual name="stone"/></iset>
    </instances>
    <instance expect="true"><individual name="rustle"/><catom name="Animal"/></instance>
    <instance expect="false"><individual name="rustle"/><catom name="Bird"/></instance>
    <types expect="concepts Owl | Bird | Hunter | Animal | ⊤"><individual name="hoot"/></types>
    <types expect="concepts Animal | ⊤"><individual name="rustle"/></types>
  </asks>
</case>
