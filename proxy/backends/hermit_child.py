"""The program that keeps HermiT loaded, since starting Java takes far longer than a small job.

Its arguments are the Java library, the class path and Java's options. Each line of input is a job's
folder, as JSON. It classifies job.ofn into the file `stdout`, or writes why not to `stderr`, and
prints a line: the status, and whether it will take another job.
"""

import json
import os
import shutil
import sys
import threading
import traceback
from pathlib import Path
from queue import SimpleQueue

import jpype

# Java does not give memory back, so a child that has needed more than this makes way for a new one.
_LARGEST_HEAP = 600 << 20
_STACK = 256 << 20


def main() -> None:
    folders = SimpleQueue[Path]()
    threading.stack_size(_STACK)
    threading.Thread(target=_work, args=[folders], daemon=True).start()
    folder = None
    for line in sys.stdin:
        folders.put(folder := Path(json.loads(line)))
    # The system closes the pipe when the parent dies, even by SIGKILL.
    if folder:
        shutil.rmtree(folder, ignore_errors=True)
    os._exit(0)


def _work(folders: "SimpleQueue[Path]") -> None:
    try:
        library, class_path, *options = sys.argv[1:]
        replies = os.fdopen(os.dup(1), "w")
        os.dup2(2, 1)  # Whatever Java prints must not pass for a reply.
        jpype.startJVM(library, *options, classpath=class_path.split(os.pathsep))
        while True:
            status = _classify(folders.get())
            heap = jpype.JClass("java.lang.Runtime").getRuntime().totalMemory()
            print(status, int(heap < _LARGEST_HEAP), file=replies, flush=True)
    except BaseException:
        traceback.print_exc()
    finally:
        os._exit(1)


def _classify(folder: Path) -> int:
    java = jpype.JClass
    try:
        ontology = (
            java("org.semanticweb.owlapi.apibinding.OWLManager")
            .createOWLOntologyManager()
            .createOntology()
        )
        source = java("org.semanticweb.owlapi.io.FileDocumentSource")(
            java("java.io.File")(str(folder / "job.ofn"))
        )
        java("org.coode.owlapi.functionalparser.OWLFunctionalSyntaxOWLParser")().parse(
            source, ontology
        )
        reasoner = java("org.semanticweb.HermiT.Reasoner")(ontology)
        writer = java("java.io.PrintWriter")(str(folder / "stdout"), "UTF-8")
        try:
            reasoner.dumpHierarchies(writer, True, False, False, False)
        finally:
            writer.close()
    except jpype.JException as error:
        (folder / "stderr").write_text(str(error.toString()), "utf-8", "replace")
        return 1
    return 0


if __name__ == "__main__":
    main()
