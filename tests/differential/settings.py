"""DIFFERENTIAL_CASES, _SEED and _BACKEND in the environment make a longer or different run."""

import os

from hypothesis import HealthCheck, Phase, settings

CASES = int(os.environ.get("DIFFERENTIAL_CASES", "4"))
"""For each flavour."""
SEED = int(os.environ.get("DIFFERENTIAL_SEED", "1"))
BACKEND = os.environ.get("DIFFERENTIAL_BACKEND", "auto")

# Each try at shrinking costs seconds, and the cases are small already.
SETTINGS = settings(
    max_examples=CASES,
    deadline=None,
    database=None,
    phases=[Phase.generate],
    suppress_health_check=list(HealthCheck),
)
