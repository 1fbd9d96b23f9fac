"""Konclude's server listens on every interface, so its tests run in a network of their own."""

import os
import subprocess
import sys
from pathlib import Path

from tests.outside import PROJECT, missing, program


def test_konclude_in_a_private_network():
    program("Konclude")
    as_root = [] if os.geteuid() == 0 else ["--map-root-user"]
    script = f'{program("ip")} link set lo up && exec "$@"'
    private = [program("unshare"), "--net", *as_root, "sh", "-c", script, "sh"]
    if subprocess.run([*private, "true"], capture_output=True, check=False).returncode:
        missing("network namespaces are not permitted here")
    tests = Path(__file__).with_name("in_private_network.py")
    run = subprocess.run(
        [*private, sys.executable, "-m", "pytest", "-q", "-p", "no:cacheprovider", tests],
        env={**os.environ, "OUTER_NETWORK": str(Path("/proc/self/ns/net").readlink())},
        cwd=PROJECT,
        capture_output=True,
        text=True,
        check=False,
    )
    assert run.returncode == 0, run.stdout + run.stderr
