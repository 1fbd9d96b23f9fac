"""What is said: no SQL, no sockets, no reasoning."""
