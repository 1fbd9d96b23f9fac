"""Figures for Prometheus. They are plain numbers until asked for, so they cost next to nothing.

No label holds a client's text, which could be a secret or have no end of values.
"""

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import accumulate
from typing import TYPE_CHECKING

from proxy.server.journal import Entry

if TYPE_CHECKING:
    from prometheus_client import Metric

CONTENT_TYPE = "text/plain; version=0.0.4; charset=utf-8"
_BOUNDS = (0.001, 0.0025, 0.01, 0.025, 0.1, 0.25, 1.0, 2.5, 10.0, 60.0, 600.0)


@dataclass
class _Durations:
    counts: list[int] = field(default_factory=lambda: [0] * (len(_BOUNDS) + 1))
    total: float = 0.0

    def add(self, seconds: float) -> None:
        self.counts[bisect_left(_BOUNDS, seconds)] += 1
        self.total += seconds


class Metrics:
    def __init__(self) -> None:
        self.requests_under_way = self.jobs_under_way = 0
        self._requests = Counter[tuple[str, int, bool]]()
        self._requests_by_protocol = defaultdict[str, _Durations](_Durations)
        self._jobs_by_result = defaultdict[str, _Durations](_Durations)

    def count_request(self, entry: Entry) -> None:
        self._requests[entry.protocol, entry.status, bool(entry.errors)] += 1
        self._requests_by_protocol[entry.protocol].add(entry.seconds)

    def count_job(self, result: str, seconds: float) -> None:
        self._jobs_by_result[result].add(seconds)

    def text(self) -> bytes:
        from prometheus_client import CollectorRegistry, ProcessCollector, generate_latest

        registry = CollectorRegistry()
        registry.register(self)
        ProcessCollector(registry=registry)
        return generate_latest(registry)

    def collect(self) -> Iterator["Metric"]:
        from prometheus_client.core import CounterMetricFamily, GaugeMetricFamily

        requests = CounterMetricFamily(
            "instancestore_requests", "Finished requests", labels=["protocol", "status", "result"]
        )
        for (protocol, status, has_failed), count in self._requests.items():
            requests.add_metric([protocol, str(status), "error" if has_failed else "ok"], count)
        yield requests
        yield _histogram("request", "protocol", self._requests_by_protocol)
        yield _histogram("job", "result", self._jobs_by_result)
        for kind, count in (("requests", self.requests_under_way), ("jobs", self.jobs_under_way)):
            yield GaugeMetricFamily(f"instancestore_{kind}_under_way", f"Unfinished {kind}", count)


def _histogram(kind: str, label: str, durations: Mapping[str, _Durations]) -> "Metric":
    from prometheus_client.core import HistogramMetricFamily

    family = HistogramMetricFamily(
        f"instancestore_{kind}_seconds", f"How long each {kind} took", labels=[label]
    )
    for value, each in durations.items():
        buckets = zip([*map(str, _BOUNDS), "+Inf"], accumulate(each.counts), strict=True)
        family.add_metric([value], list(buckets), each.total)
    return family
