"""OWLlink 1.0 over HTTP/XML, with the Retraction extension."""
