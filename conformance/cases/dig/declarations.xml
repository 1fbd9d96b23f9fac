<!-- A name is declared by its first use, even in an axiom that says nothing. -->
<case>
  <tells>
    <defconcept name="A"/>
    <defconcept name="A"/>
    <defconcept name="http://www.w3.org/2002/07/owl#Thing"/>
    <defrole name="r"/>
    <deffeature name="f"/>
    <defattribute name="n"/>
    <defindividual name="x"/>
    <impliesc><catom name="B"/><top/></impliesc>
    <disjoint><catom name="C"/></disjoint>
    <impliesc><and><catom name="D"/><bottom/></and><catom name="A"/></impliesc>
    <instanceof><individual name="y"/><top/></instanceof>
    <alldifferent><individual name="z"/></alldifferent>
    <related><individual name="v"/><ratom name="s"/><individual name="w"/></related>
    <!-- One name may stand for things of different kinds. -->
    <instanceof><individual name="A"/><catom name="A"/></instanceof>
  </tells>
  <asks>
    <allConceptNames expect="concepts ⊤ | A | B | C | D | ⊥"/>
    <allRoleNames expect="roles r | s | f | n"/>
    <allIndividuals expect="individuals v w x y z A"/>
    <instances expect="individuals A"><catom name="A"/></instances>
    <types expect="concepts ⊤"><individual name="x"/></types>
  </asks>
</case>
