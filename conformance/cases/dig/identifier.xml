<!-- Protégé drops every construct that the identifier does not list. -->
<case>
  <getIdentifier expect="identifier some all atleast atmost and or not iset attribute
                         disjoint sameas differentfrom alldifferent"/>
</case>
