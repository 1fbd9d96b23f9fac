"""The namespaces of OWLlink."""

NAMESPACE = "http://www.owllink.org/owllink#"
NAMESPACES = frozenset(
    {NAMESPACE, "http://www.owllink.org/owllink-xml#", "http://www.owllink.org/owllink-xml"}
)
"""With those of the drafts."""

RETRACTION = "http://www.owllink.org/ext/retraction"
RETRACTION_NAMESPACE = RETRACTION + "#"
