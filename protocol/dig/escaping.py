"""The escaping that both protocols share, under the name that `writing` imports."""

from protocol.escaping import escape

__all__ = ["escape"]
