"""python -m conformance.w3c URL --data PATH --documents FOLDER [NAME...]"""

import sys
import time
from collections import Counter

from conformance.options import chosen, read_options
from conformance.w3c.suite import read_suite
from conformance.w3c.trial import Verdict, judge


def main() -> int:
    parser, options = read_options("python -m conformance.w3c", needs_folders=True)
    problems = chosen(parser, options, lambda: read_suite(options.data / "owllink/cases/w3c-owl2"))
    counts = Counter[Verdict]()
    for problem in problems:
        start = time.monotonic()
        verdict, reason = judge(problem, options.url, options.documents)
        counts[verdict] += 1
        seconds = time.monotonic() - start
        print(f"{verdict:10} {seconds:5.1f} s  {problem.name}  {reason}".rstrip(), flush=True)
    print(f"Of {len(problems)} tests:", ", ".join(f"{counts[each]} {each}" for each in Verdict))
    return 1 if counts[Verdict.WRONG] or not counts[Verdict.RIGHT] else 0


if __name__ == "__main__":
    sys.exit(main())
