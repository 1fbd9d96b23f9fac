"""Class expressions in the Manchester syntax."""
