"""CSV and TSV tables, as people and spreadsheets save them."""

import gzip
import io
import os
import unicodedata

import pytest

from protocol.errors import MalformedError, StoreError
from protocol.lines import read_lines
from protocol.remarks import Remarks
from protocol.syntaxes import Syntax, recognise
from protocol.tables import read_rows
from tests.loads import load_into, query
from tests.outside import PROJECT

PETS = "http://example.org/pets#"
ONTOLOGY = {"pets.ofn": (PROJECT / "examples/pets.ofn").read_text()}
ROWS = [("zoë", "Cat"), ("bo", "Dog and age some integer[> 1, < 9]"), ("al", "owns value 'bo'")]
TSV = "individual\tclass\n" + "".join(f"{name}\t{text}\n" for name, text in ROWS)
CSV = "individual,class\nzoë,Cat\nbo,\"Dog and age some integer[> 1, < 9]\"\nal,owns value 'bo'\n"


def read(data, encoding=None):
    """The rows, without their lines, and the report."""
    syntax, content = recognise(io.BytesIO(data.encode() if isinstance(data, str) else data))
    assert syntax is Syntax.TABLE
    remarks = Remarks()
    rows = [row[:2] for row in read_rows(read_lines(content, remarks, encoding), remarks)]
    return rows, remarks.report()


def each_line(change, text=TSV):
    return "".join(change(line) + "\n" for line in text.splitlines())


SAVED = {
    "csv": CSV,
    "tsv": TSV,
    "gzip": gzip.compress(CSV.encode(), mtime=0),
    **{codec: CSV.encode(codec) for codec in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32")},
    "decomposed": unicodedata.normalize("NFD", CSV),
    "crlf": CSV.replace("\n", "\r\n"),
    "cr": CSV.replace("\n", "\r"),
    "no last break": CSV.rstrip(),
    "dos end": CSV + "\x1a",
    "semicolons": TSV.replace("\t", ";"),
    "pipes": TSV.replace("\t", "|"),
    "sep line": "sep=;\n" + TSV.replace("\t", ";"),
    "header case": CSV.replace("individual,class", "Individual,CLASS"),
    "spaces": each_line(lambda line: " " + line.replace("\t", "\xa0\t ") + " "),
    "spaced quotes": each_line(lambda line: ' "' + line.replace("\t", '" , "') + '" '),
    "empty rows": each_line(lambda line: f"\n,\n  \n{line}", CSV) + ",,,\n",
    "empty columns": each_line(lambda line: f",{line},,", CSV),
    "swapped": each_line(lambda line: "\t".join(line.split("\t")[::-1])),
    "title": "Pets: the class of each individual,\n\n" + CSV,
    "title like xml": "<draft> pets\n" + CSV,
    "title like obo": "date: 1 May\n" + CSV,
    "header again": CSV.replace("\nal,", "\n\ufeffindividual,class\nal,"),
}


@pytest.mark.parametrize("name", SAVED)
def test_a_saved_table_reads_as_a_clean_one(name):
    assert read(SAVED[name]) == (ROWS, [])


@pytest.mark.parametrize(
    ("data", "remark"),
    [
        (CSV.encode("cp1252"), "--encoding names another (1): 'zoë' on line 2"),
        (
            each_line(lambda line: f"Note\t{line}"),
            "other columns are left out (1): 'note' on line 1",
        ),
        (CSV + "# by Al, in May, at home\n", "rows that begin with # are left out (1)"),
        (each_line(lambda line: f"#\t{line}"), "other columns are left out (1): '#' on line 1"),
        (CSV.replace("class", 'class,"A\nnote"'), "left out (1): 'a\\nnote' on line 1"),
        ("tom,Cat\n" + CSV, "rows above the header are left out (1): 'tom,Cat' on line 1"),
    ],
)
def test_what_is_assumed_or_left_out_is_reported(data, remark):
    rows, (report,) = read(data)
    assert (rows, remark in report) == (ROWS, True), report


def test_signs_that_look_like_letters_are_kept():
    row = ("\ufa19", 'unit value "\u2126"')
    assert read("individual,class\n" + ",".join(row)) == ([row], [])


def test_a_wide_encoding_that_is_wrongly_named_is_refused():
    with pytest.raises(MalformedError, match="not UTF-16"):
        read("individual,class\ntom,Cat\n\n", "utf-16")


def test_a_literal_is_not_taken_for_a_header():
    triple = b'<urn:x:a> <urn:x:note> "by property, individual, class, or all" .'
    assert recognise(io.BytesIO(triple))[0] is Syntax.TURTLE


@pytest.mark.parametrize(
    ("name", "codec"),
    [("Мурка", "cp1251"), ("René", "mac-roman"), ("René", "cp850"), ("ねこ", "shift_jis")],
)
def test_another_code_page_is_refused_until_it_is_named(name, codec):
    data = f"individual,class\ntom,Cat\n{name},Cat\n".encode(codec)
    with pytest.raises(MalformedError, match="--encoding") as caught:
        read(data)
    assert caught.value.line == 3
    assert read(data, codec) == ([("tom", "Cat"), (name, "Cat")], [])


@pytest.mark.parametrize(
    ("data", "line", "message"),
    [
        ("name,type\ntom,Cat\n", 1, "needs a header row with the columns"),
        ("class\nCat\n", 1, "needs a header row with the columns"),
        ("individual,class,Class\n", 1, "two columns are headed 'class'"),
        ('individual,class,"A\nnote"\ntom\n', 3, "this row has no class"),
        ('individual,"class\nof pet"\ntom,Cat\n', 1, "needs a header row with the columns"),
        (CSV + "tom\n", 5, "this row has no class"),
        (CSV + " ,Cat\n", 5, "this row has no individual"),
        (CSV + "tom,Cat,Pet\n", 5, "more cells than the header"),
        (CSV + 'a,"Cat\nor Dog"\n\nb,\n', 8, "this row has no class"),
        ('individual,class,note\na,Cat,"big\nb,Cat,\n', 2, "not closed"),
        ('individual,class,note\na,Cat,"big\nb,Cat,"small\n', 2, "not closed"),
        (CSV.encode() + "é,Cat".encode("cp1252"), 5, r"not UTF-8 \(E9\)"),
        (CSV.encode("cp1252") + "é,Cat".encode(), 5, "unlike earlier ones"),
    ],
)
def test_a_fault_is_named_with_its_line(data, line, message):
    with pytest.raises(MalformedError, match=message) as caught:
        read(data)
    assert caught.value.line == line


async def test_a_table_loads_with_its_ontology_and_after_it(kb, tmp_path):
    first = "individual,class\nTom Jr,Cat and age value 0\n<urn:x:b>,Dog\n:c,Cat or Dog\nrex,Pet\n"
    assert await load_into(kb, tmp_path, {"a.csv": first} | ONTOLOGY) == []
    second = "individual;class\nhttp://e.org/d;owns value rex\nМурка;Kitten\n".encode("cp1251")
    assert await load_into(kb, tmp_path, {"b.csv": second}, encoding="windows-1251") == []
    assert await query(kb, "Kitten") == {PETS + name for name in ("tom", "Tom%20Jr", "Мурка")}
    assert await query(kb, "Dog") == {PETS + "rex", "urn:x:b"}
    assert await query(kb, "PetOwner") == {PETS + "ann", "http://e.org/d"}
    assert PETS + "c" in await query(kb, "Pet")


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("b,Kiten", "unknown class 'Kiten'.*did you mean Kitten"),
        ("b,Cat and", "the end"),
        ("typo:b,Cat", "unknown prefix"),
        ("b\x01,Cat", "cannot name an individual"),
    ],
)
async def test_a_bad_row_stores_nothing(kb, tmp_path, monkeypatch, row, message):
    monkeypatch.setattr("proxy.describing._BATCH", 2)
    await load_into(kb, tmp_path, ONTOLOGY)
    table = f"My pets\nindividual,class\na,Dog\n\nc,Dog\n{row}\n"
    with pytest.raises(MalformedError, match=f"a.csv:6: .*{message}"):
        await load_into(kb, tmp_path, {"a.csv": table})
    assert await query(kb, "Dog") == {PETS + "rex"}


async def test_a_named_encoding_does_not_garble_the_load_s_files_in_utf8(kb, tmp_path):
    files = {
        "x.obo": "ontology: x\n[Term]\nid: X:1\nname: Кот\n",
        "a.csv": gzip.compress("individual,class\n<urn:x:Вася>,Кот\n".encode()),
        # Its second line happens to be valid UTF-8.
        "b.csv": "individual,class\n<urn:x:Рё>,X:1\n<urn:x:Мурка>,Кот\n".encode("cp1251"),
    }
    warnings = await load_into(kb, tmp_path, files, encoding="cp1251")
    assert await query(kb, "Кот") == {"urn:x:Вася", "urn:x:Рё", "urn:x:Мурка"}
    assert [each.partition(": --encoding is not")[0] for each in warnings] == ["x.obo", "a.csv"]


async def test_an_unknown_encoding_is_refused(kb, tmp_path):
    with pytest.raises(StoreError, match="unknown encoding 'klingon'"):
        await load_into(kb, tmp_path, {"a.csv": CSV}, encoding="klingon")


async def test_an_individual_s_rows_may_lie_in_different_batches(kb, tmp_path):
    size = int(os.environ.get("TABLE_ROWS", 26_000)) // 2
    rows = [f"c{n},{text}\n" for text in ("Cat", "age some integer[< 1]") for n in range(size)]
    await load_into(kb, tmp_path, ONTOLOGY | {"a.csv": "".join(["individual,class\n", *rows[1:]])})
    assert await query(kb, "Kitten") == {f"{PETS}c{n}" for n in range(1, size)} | {PETS + "tom"}
