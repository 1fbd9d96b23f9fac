"""The index of labels, filled from the annotations already stored."""

from alembic import op
from sqlalchemy import BigInteger, Column, LargeBinary, text

from storage.encoding import decode_all
from storage.labels import label_rows

revision = "0002"
down_revision = "0001"

_PAGE = text(
    "SELECT id, text FROM axioms WHERE kb = :kb AND kind = 'annotation' AND id > :last"
    " ORDER BY id LIMIT 10000"
)


def upgrade() -> None:
    labels = op.create_table(
        "labels",
        Column("kb", BigInteger, primary_key=True, autoincrement=False),
        Column("term", BigInteger, primary_key=True, autoincrement=False),
        Column("key", LargeBinary, nullable=False),
        Column("subject", BigInteger, nullable=False),
        sqlite_with_rowid=False,
    )
    connection = op.get_bind()
    for kb in connection.scalars(text("SELECT id FROM kbs")).all():
        last = 0
        while page := connection.execute(_PAGE, {"kb": kb, "last": last}).all():
            ids, texts = zip(*page, strict=True)
            rows = label_rows(dict(zip(ids, decode_all(texts), strict=True)))
            op.bulk_insert(
                labels, [dict(zip(labels.c.keys(), (kb, *row), strict=True)) for row in rows]
            )
            last = ids[-1]
    op.create_index("labels_by_key", "labels", ["kb", "key"])
    op.create_index("labels_by_subject", "labels", ["kb", "subject", "key"])
    # A snapshot that reads its base's axioms must read its labels too.
    op.execute(
        "UPDATE kbs SET borrowed = borrowed || ' labels'"
        " WHERE ' ' || borrowed || ' ' LIKE '% axioms %'"
    )
