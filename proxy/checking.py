"""Checking one KB: its rows, its consistency, and a sample of what was derived from it."""

from dataclasses import dataclass, field

from protocol.errors import BackendError, UnsupportedError
from proxy.reasoning.audit import audit
from proxy.reasoning.clashes import Clash, find_clashes
from proxy.store import Store
from storage import invariants


@dataclass(frozen=True)
class Findings:
    damage: list[str] = field(default_factory=list)
    """Faults in told data, which only a backup can mend."""
    stale: list[str] = field(default_factory=list)
    """Faults in derived data, which a rebuild mends."""
    clashes: list[Clash] = field(default_factory=list)


async def check(store: Store, iri: str, *, sample: int, clashes: int) -> Findings:
    """Each step rests on the one before, so the first that finds something is the last."""
    async with store.reading(iri) as view:
        if damage := await invariants.told_faults(view.kb):
            return Findings(damage=damage)
    async with store.asking(iri) as view:
        if view.kb.consistent:
            return Findings(
                stale=await invariants.derived_faults(view.kb) or await audit(view, sample)
            )
        try:
            if found := await find_clashes(view, clashes):
                return Findings(clashes=found)
        except (BackendError, UnsupportedError) as error:
            raise BackendError(
                f"it is inconsistent, but the cause was not found: {error}"
            ) from None
    return Findings(stale=["it is recorded as inconsistent, but the backend finds no cause"])
