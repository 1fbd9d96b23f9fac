"""What the commands and the Python API take when nothing is given."""

DB = "instancestore.db"
JOB_TIMEOUT = 600.0
