"""Seeded data in the shape of the Lehigh University Benchmark, for its ontology and its queries.

    python -m benchmarks.lubm_data UNIVERSITIES FILE [--seed N]

FILE ends in .ttl, .nt or .ofn, and then perhaps .gz. It holds assertions only. Each university has
a random stream of its own, so its data is the same however many others there are.
"""

import argparse
import gzip
from collections.abc import Callable, Iterable, Iterator
from itertools import count, groupby
from operator import attrgetter
from pathlib import Path
from random import Random
from typing import NamedTuple

UB = "http://www.lehigh.edu/~zhp2/2004/0401/univ-bench.owl#"

_TYPE = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type"
_ATTRIBUTES = ("name", "emailAddress", "telephone", "researchInterest")
_DEGREES = ("undergraduateDegreeFrom", "mastersDegreeFrom", "doctoralDegreeFrom")
_DEGREE_GRANTING = 1000
# The least and most of each rank in a department, and of the publications of each.
_RANKS = {
    "FullProfessor": ((7, 10), (15, 20)),
    "AssociateProfessor": ((10, 14), (10, 18)),
    "AssistantProfessor": ((8, 11), (5, 10)),
    "Lecturer": ((5, 7), (0, 5)),
}


class Fact(NamedTuple):
    subject: str
    property: str
    """A local name in the ontology, or `a`."""
    object: str
    """A class's local name, a text, or an individual's IRI, according to the property."""


def facts(universities: int, seed: int = 0) -> Iterator[Fact]:
    for number in range(universities):
        random, university = Random(f"{seed} {number}"), _university(number)
        yield from _named(university, "University", number)
        for position in range(random.randint(15, 25)):
            department = _Department(random, f"Department{position}.University{number}.edu")
            yield from _named(department.iri, "Department", position)
            yield Fact(department.iri, "subOrganizationOf", university)
            yield from department.facts()


class _Department:
    def __init__(self, random: Random, host: str) -> None:
        self.iri = f"http://www.{host}"
        self._random, self._host = random, host
        self._courses: dict[str, list[str]] = {"Course": [], "GraduateCourse": []}
        self._professors: list[str] = []
        self._publications: list[str] = []

    def facts(self) -> Iterator[Fact]:
        random, faculty = self._random, 0
        for rank, (size, output) in _RANKS.items():
            members = random.randint(*size)
            faculty += members
            for number in range(members):
                yield from self._teacher(rank, number, random.randint(*output))
            if rank == "FullProfessor":
                yield Fact(random.choice(self._professors), "headOf", self.iri)
        for number in range(random.randint(8 * faculty, 14 * faculty)):
            yield from self._undergraduate(number)
        for number in range(random.randint(3 * faculty, 4 * faculty)):
            yield from self._graduate(number)
        for number in range(random.randint(10, 20)):
            group = self._member("ResearchGroup", number)
            yield Fact(group, "a", "ResearchGroup")
            yield Fact(group, "subOrganizationOf", self.iri)

    def _teacher(self, rank: str, number: int, publications: int) -> Iterator[Fact]:
        random, teacher = self._random, self._member(rank, number)
        yield from self._person(rank, number, "worksFor")
        if rank != "Lecturer":
            self._professors.append(teacher)
            yield Fact(teacher, "researchInterest", f"Research{random.randrange(30)}")
        for degree in _DEGREES:
            yield from self._degree(teacher, degree)
        for kind, courses in self._courses.items():
            for _ in range(random.randint(1, 2)):
                courses.append(self._member(kind, len(courses)))
                yield Fact(teacher, "teacherOf", courses[-1])
                yield from _named(courses[-1], kind, len(courses) - 1)
        for position in range(publications):
            self._publications.append(f"{teacher}/Publication{position}")
            yield from _named(self._publications[-1], "Publication", position)
            yield Fact(self._publications[-1], "publicationAuthor", teacher)

    def _undergraduate(self, number: int) -> Iterator[Fact]:
        random, student = self._random, self._member("UndergraduateStudent", number)
        yield from self._person("UndergraduateStudent", number, "memberOf")
        for course in random.sample(self._courses["Course"], random.randint(2, 4)):
            yield Fact(student, "takesCourse", course)
        if random.random() < 1 / 5:
            yield Fact(student, "advisor", random.choice(self._professors))

    def _graduate(self, number: int) -> Iterator[Fact]:
        random, student = self._random, self._member("GraduateStudent", number)
        yield from self._person("GraduateStudent", number, "memberOf")
        for course in random.sample(self._courses["GraduateCourse"], random.randint(1, 3)):
            yield Fact(student, "takesCourse", course)
        yield Fact(student, "advisor", random.choice(self._professors))
        if (post := random.random()) < 0.22:
            yield Fact(student, "a", "TeachingAssistant")
            yield Fact(student, "teachingAssistantOf", random.choice(self._courses["Course"]))
        elif post < 0.51:
            yield Fact(student, "a", "ResearchAssistant")
        yield from self._degree(student, "undergraduateDegreeFrom")
        for publication in random.sample(self._publications, random.randint(0, 5)):
            yield Fact(publication, "publicationAuthor", student)

    def _person(self, kind: str, number: int, affiliation: str) -> Iterator[Fact]:
        person = self._member(kind, number)
        yield from _named(person, kind, number)
        yield Fact(person, affiliation, self.iri)
        yield Fact(person, "emailAddress", f"{kind}{number}@{self._host}")
        yield Fact(person, "telephone", "xxx-xxx-xxxx")

    def _degree(self, person: str, degree: str) -> Iterator[Fact]:
        university = _university(self._random.randrange(_DEGREE_GRANTING))
        yield Fact(person, degree, university)
        yield Fact(university, "a", "University")

    def _member(self, kind: str, number: int) -> str:
        return f"{self.iri}/{kind}{number}"


def _university(number: int) -> str:
    return f"http://www.University{number}.edu"


def _named(iri: str, kind: str, number: int) -> Iterator[Fact]:
    yield Fact(iri, "a", kind)
    yield Fact(iri, "name", f"{kind}{number}")


def _object(fact: Fact, spell: Callable[[str], str] = "ub:{}".format) -> str:
    if fact.property == "a":
        return spell(fact.object)
    return f'"{fact.object}"' if fact.property in _ATTRIBUTES else f"<{fact.object}>"


def turtle(facts: Iterable[Fact]) -> Iterator[str]:
    yield f"@prefix ub: <{UB}> .\n"
    for subject, its in groupby(facts, attrgetter("subject")):
        said = (f"{'' if f.property == 'a' else 'ub:'}{f.property} {_object(f)}" for f in its)
        yield f"<{subject}> " + " ;\n\t".join(said) + " .\n"


def n_triples(facts: Iterable[Fact]) -> Iterator[str]:
    in_full = f"<{UB}{{}}>".format
    for fact in facts:
        predicate = f"<{_TYPE}>" if fact.property == "a" else in_full(fact.property)
        yield f"<{fact.subject}> {predicate} {_object(fact, in_full)} .\n"


def functional(facts: Iterable[Fact]) -> Iterator[str]:
    yield f"Prefix(ub:=<{UB}>)\nOntology(\n"
    for fact in facts:
        if fact.property == "a":
            yield f"ClassAssertion({_object(fact)} <{fact.subject}>)\n"
        else:
            kind = "Data" if fact.property in _ATTRIBUTES else "Object"
            yield f"{kind}PropertyAssertion(ub:{fact.property} <{fact.subject}> {_object(fact)})\n"
    yield ")\n"


_SYNTAXES = {".ttl": turtle, ".nt": n_triples, ".ofn": functional}


def write(path: Path, universities: int, seed: int = 0) -> int:
    """Gives the number of triples written. Only those that type a university can repeat."""
    syntax = _SYNTAXES.get(Path(path.name.removesuffix(".gz")).suffix)
    if syntax is None:
        raise ValueError(f"{path.name} must end in one of {', '.join(_SYNTAXES)}, and perhaps .gz")
    written = count()
    counted = (fact for fact, _ in zip(facts(universities, seed), written, strict=False))
    with gzip.open(path, "wt", 1) if path.suffix == ".gz" else path.open("w") as file:
        file.writelines(syntax(counted))
    return next(written)


def main() -> None:
    parser = argparse.ArgumentParser(description="Write data in the shape of LUBM.")
    parser.add_argument("universities", type=int)
    parser.add_argument("file", type=Path, help="*.ttl, *.nt or *.ofn, and perhaps .gz")
    parser.add_argument("--seed", type=int, default=0)
    given = parser.parse_args()
    try:
        print(f"{write(given.file, given.universities, given.seed):,} triples")
    except (ValueError, OSError) as error:
        parser.error(str(error))


if __name__ == "__main__":
    main()
