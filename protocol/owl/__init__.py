"""The OWL 2 model, its normal form and its file syntaxes."""
