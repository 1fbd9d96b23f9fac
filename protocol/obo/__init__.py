"""The files of the Gene Ontology: OBO ontologies and GAF annotations."""
