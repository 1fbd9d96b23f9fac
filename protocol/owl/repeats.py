"""Reading descriptions from their text, each conjunct and each common description only once."""

from collections.abc import Callable, Sequence
from typing import AnyStr, Generic

from protocol.owl.document import Described
from protocol.owl.memo import MEGABYTE, Memo
from protocol.owl.terms import ClassExpression


class Repeats(Generic[AnyStr]):
    def __init__(self) -> None:
        self._descriptions = Memo(64 * MEGABYTE)
        self._conjuncts = Memo()
        self.known = self._descriptions.terms.get

    def read(
        self,
        text: AnyStr,
        pieces: Sequence[AnyStr],
        read: Callable[[AnyStr], ClassExpression | None],
    ) -> Described | None:
        """For a text that is not `known`. `pieces` guesses the operands, if it is an intersection.

        `read` gives None for anything but one whole expression, so a wrong guess does no harm.
        """

        def conjunct(piece: AnyStr) -> ClassExpression | None:
            if not (found := self._conjuncts.terms.get(piece)) and (found := read(piece)):
                self._conjuncts.keep(piece, found)
            return found

        operands = tuple(filter(None, map(self._conjuncts.terms.get, pieces)))
        if len(operands) < len(pieces):
            operands = tuple(filter(None, map(conjunct, pieces)))
        # The syntaxes differ on what an intersection with just one operand is.
        if len(operands) == len(pieces) > 1 and operands[0] != operands[-1]:
            self._descriptions.keep_if_repeated(text, operands)
            return operands
        return conjunct(text)
