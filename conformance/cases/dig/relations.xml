<!-- Fillers through sub-roles, inverses, symmetry, transitivity and hasValue. -->
<case>
  <tells>
    <impliesr><ratom name="parent"/><ratom name="ancestor"/></impliesr>
    <transitive><ratom name="ancestor"/></transitive>
    <equalr><ratom name="child"/><inverse><ratom name="parent"/></inverse></equalr>
    <equalr><ratom name="knows"/><inverse><ratom name="knows"/></inverse></equalr>
    <domain><ratom name="parent"/><catom name="Child"/></domain>
    <range><ratom name="parent"/><catom name="Parent"/></range>
    <related><individual name="x"/><ratom name="parent"/><individual name="y"/></related>
    <related><individual name="z"/><inverse><ratom name="parent"/></inverse><individual name="y"/></related>
    <related><individual name="x"/><ratom name="knows"/><individual name="z"/></related>
    <instanceof>
      <individual name="w"/><some><ratom name="parent"/><iset><individual name="z"/></iset></some>
    </instanceof>
  </tells>
  <asks>
    <roleFillers expect="individuals y z"><individual name="x"/><ratom name="ancestor"/></roleFillers>
    <rolefillers expect="individuals y w"><individual name="z"/><ratom name="child"/></rolefillers>
    <roleFillers expect="individuals x y w">
      <individual name="z"/><inverse><ratom name="ancestor"/></inverse>
    </roleFillers>
    <roleFillers expect="individuals x"><individual name="z"/><ratom name="knows"/></roleFillers>
    <roleFillers expect="individuals"><individual name="z"/><ratom name="parent"/></roleFillers>
    <relatedIndividuals expect="pairs x y | y z | x z | w z"><ratom name="ancestor"/></relatedIndividuals>
    <relatedIndividuals expect="pairs y x | z y | z w">
      <inverse><ratom name="parent"/></inverse>
    </relatedIndividuals>
    <instances expect="individuals x y w"><catom name="Child"/></instances>
    <instances expect="individuals y z"><catom name="Parent"/></instances>
    <instances expect="individuals x y w">
      <some><ratom name="ancestor"/><iset><individual name="z"/></iset></some>
    </instances>
  </asks>
</case>
