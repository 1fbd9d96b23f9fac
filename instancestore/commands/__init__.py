"""The commands. Each imports what only it needs when it runs, so that the others start sooner."""
