<!-- A KB that was told nothing, and names that it has never seen. -->
<case>
  <tells/>
  <asks/>
  <asks>
    <consistentKB expect="true"/>
    <consistentKB expect="true"><top/></consistentKB>
    <allConceptNames expect="concepts ⊤ | ⊥"/>
    <allRoleNames expect="roles"/>
    <allIndividuals expect="individuals"/>
    <children expect="concepts ⊥"><top/></children>
    <parents expect="concepts ⊤"><bottom/></parents>
    <satisfiable expect="true"><catom name="New"/></satisfiable>
    <subsumes expect="true"><catom name="New"/><catom name="New"/></subsumes>
    <subsumes expect="false"><catom name="New"/><catom name="Other"/></subsumes>
    <parents expect="concepts ⊤"><catom name="New"/></parents>
    <children expect="concepts ⊥"><catom name="New"/></children>
    <instances expect="individuals"><catom name="New"/></instances>
    <types expect="concepts ⊤"><individual name="nobody"/></types>
    <instance expect="true"><individual name="nobody"/><top/></instance>
    <instance expect="false"><individual name="nobody"/><catom name="New"/></instance>
    <roleFillers expect="individuals"><individual name="nobody"/><ratom name="new"/></roleFillers>
    <relatedIndividuals expect="pairs"><ratom name="new"/></relatedIndividuals>
    <rparents expect="roles"><ratom name="new"/></rparents>
    <toldValues expect="values"><individual name="nobody"/><attribute name="unheard"/></toldValues>
  </asks>
  <!-- Asking declared nothing. -->
  <asks>
    <allConceptNames expect="concepts ⊤ | ⊥"/>
    <allRoleNames expect="roles"/>
    <allIndividuals expect="individuals"/>
  </asks>
</case>
