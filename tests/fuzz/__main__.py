"""python -m tests.fuzz TARGET FOLDER SECONDS: coverage-guided fuzzing for that much CPU time.

FOLDER holds sample inputs, and gains those that reach new code. Each distinct failure, hang or
excess of memory leaves its input in FOLDER-findings, and makes the exit status nonzero.
"""

import os
import signal
import sys
import traceback
from pathlib import Path
from random import Random
from time import process_time

import atheris

with atheris.instrument_imports(include=["protocol", "proxy"]):
    from tests.fuzz.mutation import crossed
    from tests.fuzz.targets import REFUSALS, TARGETS

_REPORT_SECONDS = 10
# Of CPU time. Unlike libFuzzer's own limit, this lets the run go on.
_HANG_SECONDS = 10


def _give_up(*_):
    raise TimeoutError


class Run:
    def __init__(self, target, corpus, seconds):
        self._target, self._seconds = target, seconds
        self._samples = [path.read_bytes() for path in corpus.iterdir()] or [b""]
        self.findings = corpus.with_name(f"{corpus.name}-findings")
        self.findings.mkdir(exist_ok=True)
        self._executions = self._reported = 0
        self._start = process_time()

    def execute(self, data):
        signal.setitimer(signal.ITIMER_PROF, _HANG_SECONDS)
        try:
            self._target(data)
        except REFUSALS:
            pass
        except Exception as error:
            self._keep(data, error)
        self._executions += 1
        spent = process_time() - self._start
        if spent >= min(self._reported + _REPORT_SECONDS, self._seconds):
            self._reported = spent
            print(f"{spent:.0f} s of CPU, {self._executions} executions", flush=True)
            if spent >= self._seconds:
                os._exit(any(self.findings.iterdir()))

    def mutate(self, data, size, seed):
        random = Random(seed)
        if random.random() < 0.3:
            return atheris.Mutate(data, size)
        return crossed(data, random.choice(self._samples), random)[:size]

    def _keep(self, data, error):
        """The shortest input for each place that fails."""
        frame = traceback.extract_tb(error.__traceback__)[-1]
        path = self.findings / f"{type(error).__name__}-{Path(frame.filename).stem}-{frame.lineno}"
        if not path.exists() or path.stat().st_size > len(data):
            path.write_bytes(data)


name, folder, seconds = sys.argv[1:]
sys.setrecursionlimit(5000)  # As the command line does.
signal.signal(signal.SIGPROF, _give_up)
run = Run(TARGETS[name], Path(folder), float(seconds))
limits = ["-max_len=8192", "-timeout=60", "-report_slow_units=60", "-rss_limit_mb=1500"]
arguments = [sys.argv[0], folder, *limits, f"-artifact_prefix={run.findings}/"]
atheris.Setup(arguments, run.execute, custom_mutator=run.mutate)
atheris.Fuzz()
