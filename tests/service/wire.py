"""HTTP by hand, for what a well-behaved client would not send."""

import socket
import time
from contextlib import contextmanager
from urllib.parse import urlsplit


@contextmanager
def posting(url, length, start=b"", headers=""):
    """A socket that has announced a body of this length, and sent its start."""
    parts = urlsplit(url)
    with socket.socket() as client:
        client.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 4096)
        client.settimeout(120)
        client.connect((parts.hostname, parts.port))
        head = f"POST {parts.path} HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n{headers}"
        client.sendall(f"{head}Content-Length: {length}\r\n\r\n".encode() + start)
        yield client


def until(condition):
    deadline = time.monotonic() + 120
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.01)
    return found


def reply_to(client):
    return b"".join(iter(lambda: client.recv(1 << 16), b"")).decode()


def metric(text, name):
    """The sum of the samples whose line starts so."""
    lines = (line for line in text.splitlines() if line.startswith(f"instancestore_{name}"))
    return sum(float(line.split()[-1]) for line in lines)
