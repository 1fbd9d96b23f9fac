"""OWL 2 from RDF: pyoxigraph parses the triples, and this package maps them to axioms."""
