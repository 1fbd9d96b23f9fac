<!-- Racer's extensions. Their values come back as Protégé would write them. -->
<case>
  <tells>
    <rangefloat><attribute name="weight"/></rangefloat>
    <rangeboolean><attribute name="flies"/></rangeboolean>
    <value><individual name="owl"/><attribute name="weight"/><fval>1.5</fval></value>
    <value><individual name="emu"/><attribute name="weight"/><fval>40.25</fval></value>
    <value><individual name="owl"/><attribute name="flies"/><bval>true</bval></value>
    <value><individual name="emu"/><attribute name="flies"/><bval>false</bval></value>
  </tells>
  <asks>
    <instances expect="individuals owl">
      <floatequals val="15e-1"><attribute name="weight"/></floatequals>
    </instances>
    <instances expect="individuals emu"><floatmin val="2"><attribute name="weight"/></floatmin></instances>
    <instances expect="individuals owl"><floatmax val="1.5"><attribute name="weight"/></floatmax></instances>
    <instances expect="individuals owl emu">
      <floatrange min="1" max="50"><attribute name="weight"/></floatrange>
    </instances>
    <instances expect="individuals owl">
      <booleanequals val="true"><attribute name="flies"/></booleanequals>
    </instances>
    <toldValues expect="values sval 1.5"><individual name="owl"/><attribute name="weight"/></toldValues>
    <toldValues expect="values ival 0"><individual name="emu"/><attribute name="flies"/></toldValues>
  </asks>
</case>
