"""What is decided: serving, reasoning and the backends."""
