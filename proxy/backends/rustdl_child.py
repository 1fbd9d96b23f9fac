"""The program that runs rustdl, which would hold the GIL for the whole job if called directly.

It reads job.ofn and writes answer.json: the classes above each class, or null if inconsistent.
Its argument is the folder that holds the rustdl package.
"""

import json
import sys
from pathlib import Path


def main() -> None:
    sys.path.append(sys.argv[1])
    import rustdl

    # Its own time limits would end in a short answer, not an error.
    result = rustdl.classify_bytes(
        Path("job.ofn").read_bytes(), format="ofn", per_pair_timeout_ms=0, global_timeout_ms=0
    )
    if not result.complete:
        sys.exit("the classification is incomplete")
    above = {name: ["owl:Nothing"] for name in result.unsatisfiable}
    for name in result.classes:
        if name not in above:
            above[name] = result.direct_subsumers(name) + result.equivalent_classes(name)
    Path("answer.json").write_text(json.dumps(None if result.inconsistent else above), "utf-8")


if __name__ == "__main__":
    main()
