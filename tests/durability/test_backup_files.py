import sqlite3
from contextlib import closing

import pytest

from protocol.errors import DatabaseError
from storage.backup import _new_file


def test_a_draft_whose_rows_are_still_in_its_log_is_no_backup(tmp_path):
    with (
        pytest.raises(DatabaseError, match="could not finish"),
        closing(sqlite3.connect(":memory:")) as connection,
        _new_file(tmp_path / "copy.db") as draft,
    ):
        connection.execute("ATTACH ? AS draft", (str(draft),))
        connection.executescript("PRAGMA draft.journal_mode = WAL; CREATE TABLE draft.rows (n)")
    assert not list(tmp_path.iterdir())


def test_a_file_that_appears_during_a_backup_is_kept(tmp_path):
    path = tmp_path / "copy.db"
    with pytest.raises(DatabaseError, match="overwrites nothing"), _new_file(path) as draft:
        draft.write_text("ours")
        path.write_text("theirs")
    assert path.read_text() == "theirs"
