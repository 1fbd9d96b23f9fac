"""The OWLlink cases: where they come from, and how a reply is judged."""
