<!-- Each ask sees every earlier tell, in whatever order they came. -->
<case>
  <tells>
    <instanceof><individual name="hoot"/><catom name="Owl"/></instanceof>
    <related><individual name="hoot"/><ratom name="eats"/><individual name="mick"/></related>
  </tells>
  <asks>
    <instances expect="individuals"><catom name="Bird"/></instances>
    <instances expect="individuals"><some><ratom name="eats"/><catom name="Prey"/></some></instances>
  </asks>
  <tells>
    <impliesc>
      <catom name="Owl"/><and><catom name="Bird"/><all><ratom name="eats"/><catom name="Prey"/></all></and>
    </impliesc>
  </tells>
  <asks>
    <instances expect="individuals hoot"><catom name="Bird"/></instances>
    <instances expect="individuals hoot"><some><ratom name="eats"/><catom name="Prey"/></some></instances>
    <types expect="concepts Prey | ⊤"><individual name="mick"/></types>
  </asks>
  <tells>
    <instanceof><individual name="mick"/><catom name="Owl"/></instanceof>
    <related><individual name="mick"/><ratom name="eats"/><individual name="worm"/></related>
  </tells>
  <asks>
    <instances expect="individuals hoot mick"><catom name="Bird"/></instances>
    <instances expect="individuals hoot mick">
      <some><ratom name="eats"/><catom name="Prey"/></some>
    </instances>
    <instances expect="individuals mick worm"><catom name="Prey"/></instances>
  </asks>
</case>
