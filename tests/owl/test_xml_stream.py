import io
import random

import pytest

from protocol.errors import MalformedError
from protocol.xml import line_of, local_name, read_elements
from tests.owl.reading import Pipe

any_chunks = pytest.mark.parametrize("size", [1, 7, 1 << 20])


def children(data, size=1 << 20, encoding=None):
    _, *rest = read_elements(Pipe(data, [size]), encoding)
    return rest


def refusal(data, size=1 << 20):
    with pytest.raises(MalformedError) as caught:
        children(data, size)
    return caught.value.line, str(caught.value)


@any_chunks
@pytest.mark.parametrize(
    ("data", "names"),
    [
        (b"<a/>", "a"),
        (b"<a><b/></a>", "ab"),
        (b"<a><a><a/></a><!-- c --><?pi?>text<b/><a/></a><!-- d -->", "aaba"),
        (b'<n:a xmlns:n="urn:n"><n:a/><b/></n:a>', "aab"),
    ],
)
def test_the_root_comes_first_and_then_its_children(data, names, size):
    assert "".join(map(local_name, read_elements(Pipe(data, [size])))) == names


def test_children_are_complete_and_then_dropped():
    elements = read_elements(io.BytesIO(b"<a>" + b"<b><c/><c/></b>" * 30_000 + b"</a>"))
    root = next(elements)
    held = [
        len(root) for number, child in enumerate(elements) if len(child) != 2 or number % 97 == 0
    ]
    assert len(held) == 310
    assert max(held) < 10_000


@any_chunks
@pytest.mark.parametrize(
    ("declared", "codec", "text"),
    [
        (None, "utf-8", "é猫😀"),
        (None, "utf-8-sig", "é猫"),
        (None, "utf-16", "é猫😀"),
        (None, "utf-32", "é猫😀"),
        ("UTF-16", "utf-16", "é猫"),
        ("UTF-16", "utf-16-be", "é猫"),
        ("UTF-16LE", "utf-16-le", "é猫"),
        ("UTF-8", "utf-16", "é猫"),
        ("ISO-8859-1", "utf-8-sig", "é"),
        ("ISO-8859-1", "latin-1", "é"),
        ("windows-1252", "cp1252", "é€"),
        ("KOI8-R", "koi8-r", "кот"),
        ("Shift_JIS", "shift_jis", "猫"),
    ],
)
def test_encodings(declared, codec, text, size):
    declaration = f'<?xml version="1.0" encoding="{declared}"?>' if declared else ""
    (child,) = children(f"{declaration}<a><b>{text}</b></a>".encode(codec), size)
    assert child.text == text


@pytest.mark.parametrize("codec", ["latin-1", "utf-8-sig", "utf-16"])
def test_a_given_encoding_beats_the_declaration_but_not_a_mark(codec):
    data = '<?xml version="1.0" encoding="UTF-8"?><a><b>é</b></a>'.encode(codec)
    assert children(data, encoding="iso-8859-1")[0].text == "é"


def test_an_unknown_given_encoding_is_refused():
    with pytest.raises(MalformedError, match="unknown encoding 'klingon'"):
        children(b"<a/>", encoding="klingon")


@any_chunks
@pytest.mark.parametrize(
    ("data", "line"),
    [
        (b"", 1),
        (b"<", 1),
        (b"text", 1),
        (b"<a>\n<b/>", 2),
        (b"<a/>\n<b/>", 2),
        (b"<a/>\nx", 2),
        (b"<a>\n<n:b/></a>", 2),
        (b"<a>\n<b>caf\xe9</b></a>", 2),
        (b"<a>\n<b>&nbsp;</b>\n<c/></a>", 2),
        (b'<a>\n<b c="&nbsp;"/>\n<c/></a>', 2),
        (b'<?xml version="1.0" encoding="klingon"?><a/>', 1),
        ("<a>\n\ud800</a>".encode("utf-16", "surrogatepass"), 2),
    ],
)
def test_ill_formed_xml_is_refused_with_its_line(data, line, size):
    found, message = refusal(data, size)
    assert message.startswith("ill-formed XML")
    assert found == line


@any_chunks
def test_internal_entities_are_expanded(size):
    doctype = b"""<!DOCTYPE a [<!ENTITY x "urn:x"><!ENTITY y "&x;:y"><!ENTITY e "<a>&y;</a>">]>"""
    first, *rest = children(doctype + b'<a><b c="&y;">&x;</b>&e;&e;</a>', size)
    assert (first.get("c"), first.text) == ("urn:x:y", "urn:x")
    assert [(element.tag, element.text) for element in rest] == [("a", "urn:x:y")] * 2


@any_chunks
@pytest.mark.parametrize(
    ("content", "document"),
    [
        ("outside", '<!DOCTYPE a [<!ENTITY x SYSTEM "{}">]><a><b>&x;</b></a>'),
        ('<!ENTITY x "outside">', '<!DOCTYPE a SYSTEM "{}"><a><b>&x;</b></a>'),
        ('<!ENTITY x "outside">', '<!DOCTYPE a SYSTEM "{}"><a><b c="&x;"/></a>'),
        ('<!ENTITY x "outside">', '<!DOCTYPE a [<!ENTITY % p SYSTEM "{}">%p;]><a><b>&x;</b></a>'),
    ],
)
def test_an_external_entity_is_neither_read_nor_dropped(content, document, size, tmp_path):
    (tmp_path / "part").write_text(content)
    _, message = refusal(document.format((tmp_path / "part").as_uri()).encode(), size)
    assert "not defined" in message


def test_an_external_dtd_is_passed_over(tmp_path):
    (tmp_path / "dtd").write_text("not a DTD at all")
    data = f'<!DOCTYPE a SYSTEM "{(tmp_path / "dtd").as_uri()}"><a><b/></a>'.encode()
    assert [child.tag for child in children(data)] == ["b"]


@pytest.mark.parametrize(
    "use",
    ["<b>&e9;</b>", '<b c="&e9;"/>', "<b>" + "&e4;" * 20_000 + "</b>"],
    ids=["text", "attribute", "repeated"],
)
def test_an_entity_bomb_is_refused(use):
    entities = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9))
    _, message = refusal(f'<!DOCTYPE a [<!ENTITY e0 "ha">{entities}]><a>{use}</a>'.encode())
    assert "entity expansion is past the limit" in message


@pytest.mark.parametrize("codec", ["utf-8", "utf-16"])
def test_lines_are_right_past_65535(codec):
    chance = random.Random(1)
    noise = ["", "", "\n", "\r\n  ", "<!-- <x>\n -->", "<![CDATA[<y>\n]]>", "&#10;", "<?p <z>?>"]
    parts, line = ["<a>" + "\n" * 65_400], 65_401
    for _ in range(300):
        for tag in ('<b at="{}">', '<c d=">" at="{}"/>', '<c\nat="{}"></c>', "</b>"):
            before = chance.choice(noise)
            line += (before + tag).count("\n")
            parts.append(before + tag.format(line))
    sizes = [chance.randint(1, 300) for _ in range(100)]
    elements = read_elements(Pipe("".join([*parts, "</a>"]).encode(codec), sizes))
    root = next(elements)
    lines = [(line_of(e), int(e.get("at"))) for child in elements for e in child.iter()]
    assert len(lines) == 900
    assert [found for found, _ in lines] == [written for _, written in lines]
    assert line_of(root) == 1
