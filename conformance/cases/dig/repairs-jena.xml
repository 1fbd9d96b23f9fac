<!-- Jena writes an attribute as a `ratom`, and a datatype as a `catom`. -->
<case>
  <tells>
    <equalc><catom name="Aged"/><atleast num="1"><ratom name="age"/><top/></atleast></equalc>
    <equalc>
      <catom name="Named"/><some><ratom name="nick"/><catom name="http://www.w3.org/2001/XMLSchema#string"/></some>
    </equalc>
    <defattribute name="age"/>
    <value><individual name="tom"/><attribute name="age"/><ival>3</ival></value>
    <value><individual name="ann"/><attribute name="nick"/><sval>Nan</sval></value>
  </tells>
  <!-- The KB remembers which names are attributes. -->
  <tells>
    <domain><ratom name="age"/><catom name="Animal"/></domain>
  </tells>
  <asks>
    <allConceptNames expect="concepts ⊤ | Aged | Named | Animal | ⊥"/>
    <types expect="concepts Aged | Animal | ⊤"><individual name="tom"/></types>
    <instances expect="individuals ann"><catom name="Named"/></instances>
    <instances expect="individuals tom"><some><ratom name="age"/><top/></some></instances>
  </asks>
  <!-- Until it is cleared. -->
  <tells>
    <clearKB/>
    <related><individual name="tom"/><ratom name="age"/><individual name="old"/></related>
  </tells>
  <asks>
    <roleFillers expect="individuals old"><individual name="tom"/><ratom name="age"/></roleFillers>
  </asks>
</case>
