"""The program that keeps HermiT loaded, since starting Java takes far longer than a small job.

Its arguments are the Java library, the class path and Java's options. Each line of input is a job's
folder, as JSON. It answers question.json about job.ofn in the files `stdout` (the hierarchy) and
types.json, or writes why not to `stderr`. Then it prints a line: the status, and whether it will
take another job.
"""

import json
import os
import sys
import threading
import traceback
from pathlib import Path
from queue import SimpleQueue
from typing import Any

import jpype

# Java does not give memory back, so a child that has needed more than this makes way for a new one.
_LARGEST_HEAP = 600 << 20
_STACK = 256 << 20
_NOTHING = "http://www.w3.org/2002/07/owl#Nothing"


def main() -> None:
    folders = SimpleQueue[Path]()
    threading.stack_size(_STACK)
    threading.Thread(target=_work, args=[folders], daemon=True).start()
    for line in sys.stdin:
        folders.put(Path(json.loads(line)))
    # The system closes the pipe when the parent dies, even by SIGKILL.
    os._exit(0)


def _work(folders: "SimpleQueue[Path]") -> None:
    try:
        library, class_path, *options = sys.argv[1:]
        replies = os.fdopen(os.dup(1), "w")
        os.dup2(2, 1)  # Whatever Java prints must not pass for a reply.
        jpype.startJVM(library, *options, classpath=class_path.split(os.pathsep))
        while True:
            status = _answer(folders.get())
            heap = jpype.JClass("java.lang.Runtime").getRuntime().totalMemory()
            print(status, int(heap < _LARGEST_HEAP), file=replies, flush=True)
    except BaseException:
        traceback.print_exc()
    finally:
        os._exit(1)


def _answer(folder: Path) -> int:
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
        question = json.loads((folder / "question.json").read_text())
        if not reasoner.isConsistent():
            (folder / "types.json").write_text("null")
            return 0
        if question["classify"]:
            writer = java("java.io.PrintWriter")(str(folder / "stdout"), "UTF-8")
            try:
                reasoner.dumpHierarchies(writer, True, False, False, False)
            finally:
                writer.close()
        prover = _Prover(reasoner.getTableau(), question["targets"])
        types = prover.types_of_individuals(question["individuals"])
        types |= {name: prover.subsumers(name) for name in question["subjects"]}
        (folder / "types.json").write_text(json.dumps(types))
    except jpype.JException as error:
        (folder / "stderr").write_text(str(error.toString()), "utf-8", "replace")
        return 1
    return 0


class _Prover:
    """Types by satisfiability tests alone. HermiT's own realisation misses some and invents some.

    What one model lacks is not entailed, and what it has without any choice is. The rest is denied,
    many at a time, until it either gives a clash or is missing from another model.
    """

    def __init__(self, tableau: Any, targets: list[str]) -> None:
        self._tableau = tableau
        self._model = jpype.JPackage("org").semanticweb.HermiT.model
        self._search = jpype.JPackage("org").semanticweb.HermiT.tableau
        self._targets = {self._model.AtomicConcept.create(name): name for name in targets}

    def types_of_individuals(self, names: list[str]) -> dict[str, list[str]]:
        individuals = {self._model.Individual.create(name): name for name in names}
        facts = [(self._model.AtomicConcept.THING, each) for each in individuals]
        types = self._types(facts, with_abox=True) if facts else {}
        assert types is not None, "the ontology is consistent"
        return {name: types[each] for each, name in individuals.items()}

    def subsumers(self, name: str) -> list[str]:
        someone = self._model.Individual.createAnonymous("someone")
        types = self._types([(self._model.AtomicConcept.create(name), someone)], with_abox=False)
        return [_NOTHING] if types is None else types[someone]

    def _types(self, facts: list[Any], *, with_abox: bool) -> dict[Any, list[str]] | None:
        individuals = [individual for _, individual in facts]
        asserted = self._atoms(facts)
        nodes = self._model_of(asserted, [], individuals, with_abox)
        if nodes is None:
            return None
        types: dict[Any, list[str]] = {each: [] for each in individuals}
        doubtful = set()
        for individual in individuals:
            for concept, is_certain in self._label(nodes[individual]):
                if is_certain:
                    types[individual].append(self._targets[concept])
                else:
                    doubtful.add((concept, individual))

        has = self._tableau.getExtensionManager().containsConceptAssertion
        pending = [list(doubtful)]
        while pending:
            if not (denied := [claim for claim in pending.pop() if claim in doubtful]):
                continue
            if (nodes := self._model_of(asserted, denied, individuals, with_abox)) is not None:
                doubtful = {(c, i) for c, i in doubtful if has(c, nodes[i].getCanonicalNode())}
            elif len(denied) > 1:
                pending += [denied[::2], denied[1::2]]
            else:
                doubtful.remove(claim := denied[0])
                types[claim[1]].append(self._targets[claim[0]])
        return types

    def _model_of(
        self, asserted: Any, denied: list[Any], individuals: list[Any], with_abox: bool
    ) -> Any:
        """The node of each individual in a model, if there is one."""
        nodes = jpype.JClass("java.util.HashMap")(dict.fromkeys(individuals))
        task = self._search.ReasoningTaskDescription.isABoxSatisfiable()
        # Without `with_abox` HermiT still loads the ABox where nominals make it matter.
        loading = (True, True) if with_abox else (False,)
        found = self._tableau.isSatisfiable(
            *loading, asserted, self._atoms(denied), None, None, nodes, task
        )
        return nodes if found else None

    def _label(self, node: Any) -> list[tuple[Any, bool]]:
        """The targets at the node, each with whether it rests on no choice."""
        is_merged_by_choice = not node.getCanonicalNodeDependencySet().isEmpty()
        table = self._tableau.getExtensionManager().getBinaryExtensionTable()
        cursor = table.createRetrieval(
            jpype.JBoolean[:]([False, True]), self._search.ExtensionTable.View.TOTAL
        )
        cursor.getBindingsBuffer()[1] = node.getCanonicalNode()
        cursor.open()
        row, label = cursor.getTupleBuffer(), []
        while not cursor.afterLast():
            if (concept := row[0]) in self._targets:
                label.append(
                    (concept, cursor.getDependencySet().isEmpty() and not is_merged_by_choice)
                )
            cursor.next()
        return label

    def _atoms(self, claims: list[Any]) -> Any:
        return jpype.JClass("java.util.HashSet")(
            [self._model.Atom.create(*claim) for claim in claims]
        )


if __name__ == "__main__":
    main()
