"""The W3C's approved tests of OWL 2 DL under the direct semantics, run over OWLlink.

Unlike the other cases these use the `protocol` package, to read conclusions and replies.
"""
