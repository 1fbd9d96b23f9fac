"""The one thing a backend does."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Protocol

from protocol.owl.axioms import Axiom
from protocol.owl.terms import Class, NamedIndividual


@dataclass(frozen=True)
class Focus:
    """The part of an outcome that is wanted. A reasoner that can save time by it may.

    It is which `targets`, or which of all classes, subsume owl:Thing, each of the `subjects`, and
    each realised individual; and which subjects are empty.
    """

    subjects: Collection[Class] = ()
    targets: Collection[Class] | None = None


@dataclass(frozen=True)
class Job:
    """Classify these axioms and, if `realise` is set, find the types of their individuals.

    The axioms are logical ones and declarations, in normal form, and each says something.
    Entities need no declaration.
    """

    axioms: Sequence[Axiom]
    realise: bool = False
    focus: Focus | None = None


@dataclass(frozen=True)
class Outcome:
    """What a job entails, as edges whose transitive closure is complete.

    `above` leads from a class to classes that subsume it. Equivalent classes form a cycle, and an
    unsatisfiable class need only reach owl:Nothing. `types` leads from an individual to classes.
    Edges to owl:Thing, and keys with no edge, may be left out; edges from it may not.
    """

    consistent: bool
    above: Mapping[Class, Collection[Class]] = field(default_factory=dict)
    types: Mapping[NamedIndividual, Collection[Class]] = field(default_factory=dict)


class Backend(Protocol):
    async def run(self, job: Job) -> Outcome:
        """Do the job away from the event loop. Cancelling the call ends the reasoner.

        Raises UnsupportedError for a job it cannot do exactly, and BackendError when the reasoner
        is missing, crashes or runs out of time.
        """
