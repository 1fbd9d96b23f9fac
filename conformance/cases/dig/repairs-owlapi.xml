<!-- The OWL API leaves out operands, and the `and` of an exact cardinality. -->
<case>
  <tells expect="warning">
    <equalc><catom name="Aged"/></equalc>
    <impliesc>
      <catom name="Bike"/><atleast num="2"><ratom name="wheel"/><top/></atleast><atmost num="2"><ratom name="wheel"/><top/></atmost>
    </impliesc>
  </tells>
  <asks>
    <subsumes expect="true"><some><ratom name="wheel"/><top/></some><catom name="Bike"/></subsumes>
    <subsumes expect="true">
      <atmost num="2"><ratom name="wheel"/><top/></atmost><catom name="Bike"/>
    </subsumes>
    <satisfiable expect="true"><catom name="Bike"/></satisfiable>
  </asks>
</case>
