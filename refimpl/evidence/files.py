"""Writing one of a run's files outside its package."""

from pathlib import Path

from refimpl.core.drafts import draft_of
from refimpl.errors import RefimplError


def replace_file(path: Path, content: bytes) -> None:
    try:
        if not path.exists():
            path.resolve().parent.mkdir(parents=True, exist_ok=True)
        with draft_of(path) as draft:
            draft.write_bytes(content)
    except OSError as error:
        raise RefimplError(
            f"could not write {path}: {error.strerror}. Remove the cause or choose another name."
        ) from error
