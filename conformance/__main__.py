"""python -m conformance URL [--data PATH] [--documents FOLDER] [NAME...]"""

import sys

from conformance import cases, run
from conformance.options import chosen, read_options


def main() -> int:
    parser, options = read_options("python -m conformance")
    selected = chosen(parser, options, lambda: cases(options.data, options.documents))

    failed = 0
    for case in selected:
        problems = run(case, options.url)
        failed += bool(problems)
        for problem in problems:
            print(f"FAIL {case.name}: {problem}", flush=True)
    print(f"{len(selected) - failed} of {len(selected)} cases passed")
    if options.data is None:
        print("The recorded and public cases and the OWLlink schema need --data, and were not used")
    if options.documents is None:
        print("The cases that load ontologies need --documents, and were not run")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
