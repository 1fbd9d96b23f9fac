"""The names that OBO ontologies have in OWL."""

from protocol.owl.terms import AnnotationProperty
from protocol.owl.vocabulary import OWL, RDFS

OBO = "http://purl.obolibrary.org/obo/"
OBO_IN_OWL = "http://www.geneontology.org/formats/oboInOwl#"

LABEL = AnnotationProperty(RDFS + "label")
DEPRECATED = AnnotationProperty(OWL + "deprecated")
REPLACED_BY = AnnotationProperty(OBO + "IAO_0100001")
ALTERNATIVE_ID = AnnotationProperty(OBO_IN_OWL + "hasAlternativeId")
NAMESPACE = AnnotationProperty(OBO_IN_OWL + "hasOBONamespace")
SHORTHAND = AnnotationProperty(OBO_IN_OWL + "shorthand")

PROPERTIES_BY_TAG = {
    "name": LABEL,
    "is_obsolete": DEPRECATED,
    "replaced_by": REPLACED_BY,
    "alt_id": ALTERNATIVE_ID,
    "namespace": NAMESPACE,
    "comment": AnnotationProperty(RDFS + "comment"),
    "def": AnnotationProperty(OBO + "IAO_0000115"),
    "expand_expression_to": AnnotationProperty(OBO + "IAO_0000424"),
    "expand_assertion_to": AnnotationProperty(OBO + "IAO_0000425"),
    "is_anti_symmetric": AnnotationProperty(OBO + "IAO_0000427"),
    "xref": AnnotationProperty(OBO_IN_OWL + "hasDbXref"),
    "subset": AnnotationProperty(OBO_IN_OWL + "inSubset"),
    **{
        f"{scope}_synonym": AnnotationProperty(f"{OBO_IN_OWL}has{scope.title()}Synonym")
        for scope in ("exact", "narrow", "broad", "related")
    },
}
"""Any other tag names a property in oboInOwl."""


def obo_iri(prefixed_id: str) -> str:
    """The IRI of an id such as GO:0005634, whose id space is not declared."""
    space, _, local = prefixed_id.partition(":")
    return f"{OBO}{space}{'#_' if '_' in local else '_'}{local}"
