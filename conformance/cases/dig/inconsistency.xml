<!-- The tells succeed. Then only the question of consistency has an answer. -->
<case>
  <tells>
    <disjoint><catom name="A"/><catom name="B"/><catom name="C"/></disjoint>
    <instanceof><individual name="x"/><catom name="A"/></instanceof>
    <instanceof><individual name="x"/><catom name="C"/></instanceof>
  </tells>
  <asks>
    <consistentKB expect="false"/>
    <satisfiable expect="false"><top/></satisfiable>
    <satisfiable expect="inconsistent"><catom name="B"/></satisfiable>
    <allIndividuals expect="inconsistent"/>
    <allRoleNames expect="inconsistent"/>
    <parents expect="inconsistent"><catom name="B"/></parents>
    <types expect="inconsistent"><individual name="x"/></types>
    <relatedIndividuals expect="inconsistent"><ratom name="r"/></relatedIndividuals>
    <toldValues expect="inconsistent"><individual name="x"/><attribute name="n"/></toldValues>
  </asks>
  <tells>
    <clearKB/>
    <value><individual name="x"/><attribute name="n"/><ival>1</ival></value>
    <value><individual name="x"/><attribute name="n"/><ival>2</ival></value>
  </tells>
  <asks>
    <consistentKB expect="true"/>
  </asks>
  <tells>
    <functional><attribute name="n"/></functional>
  </tells>
  <asks>
    <consistentKB expect="false"/>
  </asks>
  <tells>
    <clearKB/>
    <differentfrom><individual name="x"/><individual name="x"/></differentfrom>
  </tells>
  <asks>
    <consistentKB expect="false"/>
  </asks>
</case>
