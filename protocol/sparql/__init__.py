"""SPARQL 1.1: the queries that can be answered, what their operators mean, and their results."""
