"""Which jobs a server that takes different names for different individuals can still do."""

from protocol.errors import UnsupportedError
from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.terms import OBJECT_CARDINALITIES
from proxy.backends.constructs import NOMINALS, Constructs
from proxy.backends.names import AuxiliaryIndividual

_EQUATING = (
    *(ax.SameIndividual, ax.FunctionalObjectProperty, ax.InverseFunctionalObjectProperty),
    *(ax.HasKey, *OBJECT_CARDINALITIES, *NOMINALS),
)


def refuse_equality(constructs: Constructs) -> None:
    """The assumption changes nothing unless some construct can tell one individual from two."""
    individuals = constructs.of(owl.NamedIndividual, AuxiliaryIndividual, owl.AnonymousIndividual)
    if len(set(individuals)) > 1 and (kind := constructs.first(*_EQUATING)):
        raise UnsupportedError(f"it assumes unique names, which changes what {kind} entails")
