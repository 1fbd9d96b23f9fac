<!-- Roles, their inverses and attributes. A role is among its own ancestors. -->
<case>
  <tells>
    <impliesr><ratom name="eats"/><ratom name="meets"/></impliesr>
    <equalr><ratom name="eats"/><ratom name="devours"/></equalr>
    <impliesr><ratom name="gulps"/><ratom name="eats"/></impliesr>
    <equalr><ratom name="metBy"/><inverse><ratom name="meets"/></inverse></equalr>
    <impliesr><attribute name="wingspan"/><attribute name="size"/></impliesr>
    <equalr><attribute name="size"/><attribute name="extent"/></equalr>
  </tells>
  <asks>
    <allRoleNames expect="roles meets | metBy | eats devours | gulps | size extent | wingspan"/>
    <rparents expect="roles eats devours"><ratom name="gulps"/></rparents>
    <rparents expect="roles"><ratom name="meets"/></rparents>
    <rchildren expect="roles eats devours"><ratom name="meets"/></rchildren>
    <rchildren expect="roles"><ratom name="gulps"/></rchildren>
    <rancestors expect="roles gulps | eats devours | meets"><ratom name="gulps"/></rancestors>
    <rdescendants expect="roles eats devours | gulps"><ratom name="eats"/></rdescendants>
    <requivalents expect="roles eats devours"><ratom name="devours"/></requivalents>
    <requivalents expect="roles metBy"><inverse><ratom name="meets"/></inverse></requivalents>
    <requivalents expect="roles gulps">
      <inverse><inverse><ratom name="gulps"/></inverse></inverse>
    </requivalents>
    <rparents expect="roles metBy"><inverse><ratom name="eats"/></inverse></rparents>
    <rparents expect="roles size extent"><attribute name="wingspan"/></rparents>
    <rdescendants expect="roles size extent | wingspan"><ratom name="size"/></rdescendants>
  </asks>
</case>
