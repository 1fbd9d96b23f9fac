"""python -m conformance URL [--data PATH] [--documents FOLDER] [NAME...]"""

import argparse
import sys
from pathlib import Path

from conformance import cases, run


def main() -> int:
    parser = argparse.ArgumentParser(
        prog="python -m conformance", description="Check a reasoner's answers over HTTP."
    )
    parser.add_argument("url", help="the server, such as http://127.0.0.1:8080/")
    parser.add_argument("names", nargs="*", help="run only the cases whose name holds one of these")
    parser.add_argument("--data", type=Path, help="the directory with dig/ and owllink/")
    parser.add_argument(
        "--documents", type=Path, help="a folder to write ontologies to, which the server may load"
    )
    options = parser.parse_intermixed_args()
    if not options.url.startswith(("http://", "https://")):
        parser.error("the URL must begin with http:// or https://")
    if options.documents and not options.documents.is_dir():
        parser.error(f"{options.documents} is not a folder")
    try:
        known = cases(options.data, options.documents)
    except OSError as error:
        parser.error(f"cannot read the cases: {error}")
    for name in options.names:
        if not any(name in case.name for case in known):
            parser.error(f"no case has {name!r} in its name")
    chosen = [case for case in known if any(name in case.name for name in options.names or [""])]

    failed = 0
    for case in chosen:
        problems = run(case, options.url)
        failed += bool(problems)
        for problem in problems:
            print(f"FAIL {case.name}: {problem}", flush=True)
    print(f"{len(chosen) - failed} of {len(chosen)} cases passed")
    if options.data is None:
        print("The recorded and public cases and the OWLlink schema need --data, and were not used")
    if options.documents is None:
        print("The cases that load ontologies need --documents, and were not run")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
