<!-- Synonyms, an unsatisfiable name, and expressions placed among the names. -->
<case>
  <tells>
    <impliesc><catom name="Bird"/><catom name="Animal"/></impliesc>
    <impliesc><catom name="Fish"/><catom name="Animal"/></impliesc>
    <equalc><catom name="Bird"/><catom name="Fowl"/></equalc>
    <impliesc><catom name="Owl"/><and><catom name="Bird"/><catom name="Hunter"/></and></impliesc>
    <impliesc><catom name="Griffin"/><and><catom name="Bird"/><catom name="Fish"/></and></impliesc>
    <disjoint><catom name="Bird"/><catom name="Fish"/></disjoint>
  </tells>
  <asks>
    <allConceptNames expect="concepts ⊤ | Animal | Hunter | Bird Fowl | Fish | Owl | Griffin ⊥"/>
    <satisfiable expect="true"><catom name="Owl"/></satisfiable>
    <satisfiable expect="false"><catom name="Griffin"/></satisfiable>
    <subsumes expect="true"><catom name="Animal"/><catom name="Owl"/></subsumes>
    <subsumes expect="false"><catom name="Owl"/><catom name="Animal"/></subsumes>
    <disjoint expect="true"><catom name="Owl"/><catom name="Fish"/></disjoint>
    <disjoint expect="false"><catom name="Hunter"/><catom name="Fish"/></disjoint>
    <disjoint expect="false"><catom name="Owl"/><catom name="Owl"/></disjoint>
    <disjoint expect="true"><catom name="Griffin"/><catom name="Griffin"/></disjoint>
    <parents expect="concepts Bird Fowl | Hunter"><catom name="Owl"/></parents>
    <parents expect="concepts"><top/></parents>
    <parents expect="concepts Owl | Fish"><catom name="Griffin"/></parents>
    <children expect="concepts Animal | Hunter"><top/></children>
    <children expect="concepts Griffin ⊥"><catom name="Owl"/></children>
    <children expect="concepts"><bottom/></children>
    <ancestors expect="concepts Bird Fowl | Hunter | Animal | ⊤"><catom name="Owl"/></ancestors>
    <descendants expect="concepts Bird Fowl | Fish | Owl | Griffin ⊥"><catom name="Animal"/></descendants>
    <equivalents expect="concepts Bird Fowl"><catom name="Fowl"/></equivalents>
    <equivalents expect="concepts Griffin ⊥"><bottom/></equivalents>
    <equivalents expect="concepts ⊤"><top/></equivalents>
    <!-- An expression that is equivalent to a name has that name's place. -->
    <equivalents expect="concepts Bird Fowl">
      <and><catom name="Bird"/><catom name="Animal"/></and>
    </equivalents>
    <parents expect="concepts Animal"><and><catom name="Bird"/><catom name="Animal"/></and></parents>
    <children expect="concepts Owl"><and><catom name="Bird"/><catom name="Animal"/></and></children>
    <equivalents expect="concepts"><and><catom name="Hunter"/><catom name="Animal"/></and></equivalents>
    <parents expect="concepts Hunter | Animal">
      <and><catom name="Hunter"/><catom name="Animal"/></and>
    </parents>
    <children expect="concepts Owl"><and><catom name="Hunter"/><catom name="Animal"/></and></children>
    <ancestors expect="concepts Animal | ⊤"><or><catom name="Owl"/><catom name="Fish"/></or></ancestors>
    <descendants expect="concepts Bird Fowl | Owl | Griffin ⊥"><not><catom name="Fish"/></not></descendants>
  </asks>
</case>
