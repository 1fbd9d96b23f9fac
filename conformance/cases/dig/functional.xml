<!-- Functional roles merge their fillers. A feature is one, declared or not. -->
<case>
  <tells>
    <functional><ratom name="mother"/></functional>
    <functional><inverse><ratom name="owns"/></inverse></functional>
    <deffeature name="father"/>
    <related><individual name="x"/><ratom name="mother"/><individual name="m1"/></related>
    <related><individual name="x"/><ratom name="mother"/><individual name="m2"/></related>
    <related><individual name="o1"/><ratom name="owns"/><individual name="x"/></related>
    <related><individual name="o2"/><ratom name="owns"/><individual name="x"/></related>
    <related><individual name="x"/><feature name="nest"/><individual name="n1"/></related>
    <related><individual name="x"/><feature name="nest"/><individual name="n2"/></related>
    <instanceof><individual name="m1"/><catom name="Marked"/></instanceof>
    <instanceof><individual name="o1"/><catom name="Marked"/></instanceof>
    <instanceof><individual name="n1"/><catom name="Marked"/></instanceof>
  </tells>
  <asks>
    <instances expect="individuals m1 m2 o1 o2 n1 n2"><catom name="Marked"/></instances>
    <satisfiable expect="false"><atleast num="2"><feature name="father"/><top/></atleast></satisfiable>
    <satisfiable expect="true"><atleast num="2"><ratom name="owns"/><top/></atleast></satisfiable>
  </asks>
</case>
