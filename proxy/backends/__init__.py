"""The reasoners that do jobs, one file each."""
