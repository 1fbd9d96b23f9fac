<!-- With an individual in the TBox, an assertion can change the concept hierarchy. -->
<case>
  <tells>
    <equalc>
      <catom name="Fan"/><some><ratom name="likes"/><iset><individual name="hoot"/></iset></some>
    </equalc>
    <equalc><catom name="Birder"/><some><ratom name="likes"/><catom name="Bird"/></some></equalc>
    <related><individual name="ann"/><ratom name="likes"/><individual name="hoot"/></related>
  </tells>
  <asks>
    <parents expect="concepts ⊤"><catom name="Fan"/></parents>
  </asks>
  <tells>
    <instanceof><individual name="hoot"/><catom name="Bird"/></instanceof>
  </tells>
  <asks>
    <parents expect="concepts Birder"><catom name="Fan"/></parents>
    <types expect="concepts Fan | Birder | ⊤"><individual name="ann"/></types>
  </asks>
</case>
