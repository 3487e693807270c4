from contextlib import suppress

import pytest

from refimpl.core.disk import draft_of, replace_file, sha256_of
from refimpl.errors import RefimplError

SHA256_OF_ABC = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"  # FIPS 180


def test_a_file_is_written_into_new_folders_and_replaced(tmp_path):
    path = tmp_path / "a" / "b" / "c.txt"
    for content in (b"first", b"abc"):
        replace_file(path, content)
    replace_file(path.with_name("d.txt"), b"")
    assert (sha256_of(path), len(list(path.parent.iterdir()))) == (SHA256_OF_ABC, 2)
    with pytest.raises(RefimplError, match="could not write"):
        replace_file(path / "below a file", b"")


def test_a_write_that_fails_leaves_the_old_file_and_no_draft(tmp_path):
    (path := tmp_path / "a.png").write_text("old")
    with suppress(KeyError), draft_of(path) as draft:
        draft.write_text("half")
        raise KeyError
    assert (path.read_text(), list(tmp_path.iterdir()), draft.suffix) == ("old", [path], ".png")


def test_what_is_no_regular_file_is_written_in_place(tmp_path):
    with draft_of(tmp_path) as draft:
        assert draft == tmp_path
