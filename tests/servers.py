"""Real server processes, and the command line."""

import resource
import subprocess
import sys
import urllib.request
from contextlib import contextmanager
from dataclasses import dataclass

COMMAND = [sys.executable, "-m", "instancestore"]


@dataclass
class Server:
    url: str
    process: subprocess.Popen

    def post(self, body, path=""):
        data = body.encode() if isinstance(body, str) else body
        opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with opener.open(self.url + path, data, timeout=300) as reply:
            return reply.read()


def capped():
    """As `preexec_fn`: a process that runs past one of our limits dies, sparing the machine."""
    resource.setrlimit(resource.RLIMIT_DATA, (700 << 20,) * 2)
    resource.setrlimit(resource.RLIMIT_CPU, (60, 60))


@contextmanager
def serving(db, *options, command=COMMAND, **popen):
    arguments = [*command, "serve", "--port", "0", "--db", str(db), *options]
    with subprocess.Popen(arguments, stdout=subprocess.PIPE, text=True, **popen) as process:
        try:
            line = process.stdout.readline()
            assert line.startswith("Serving on "), "the server did not start"
            yield Server(line.split()[-1], process)
        finally:
            process.terminate()


def run(*arguments, command=COMMAND, **options):
    arguments = [*command, *map(str, arguments)]
    return subprocess.run(arguments, capture_output=True, text=True, check=False, **options)
