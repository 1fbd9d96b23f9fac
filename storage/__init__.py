"""What is kept: the schema, its migrations and every SQL statement."""
