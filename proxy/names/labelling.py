"""Choosing the label to show."""

from collections.abc import Iterable

from storage import labels
from storage.kbs import KB


async def labels_of(kb: KB, iris: Iterable[str], *, foreign: bool = True) -> dict[str, str]:
    """The first that was told in English or with no language, or else, if `foreign`, any."""
    found = sorted(await labels.of(kb, iris), key=_is_foreign)
    return {each.iri: each.text for each in reversed(found) if foreign or not _is_foreign(each)}


def _is_foreign(label: labels.Label) -> bool:
    return label.language.partition("-")[0] not in ("", "en")
