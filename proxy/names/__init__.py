"""The names that people type and read, and what they stand for in a KB."""
