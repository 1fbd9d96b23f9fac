"""Parts and data from outside the project. A missing one skips its test, or fails it under CI."""

import os
import shutil
from pathlib import Path

import pytest

PROJECT = Path(__file__).resolve().parent.parent
SHARED = PROJECT.parent / "shared"


def missing(reason):
    (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


slow = pytest.mark.skipif(not os.environ.get("SLOW_TESTS"), reason="slow: set SLOW_TESTS=1")


def shared(path):
    if not (SHARED / path).exists():
        missing(f"../shared/{path} is missing")
    return SHARED / path


def program(name):
    return shutil.which(name) or missing(f"{name} is not on PATH")
