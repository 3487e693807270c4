"""Writing one file so that no reader ever finds half of it."""

import os
from pathlib import Path

from refimpl.errors import RefimplError


def replace_file(path: Path, content: bytes) -> None:
    try:
        if path.exists() and not path.is_file():
            # Such as /dev/stdout, which must be written to and not replaced.
            path.write_bytes(content)
            return
        target = path.resolve()
        target.parent.mkdir(parents=True, exist_ok=True)
        partial = target.with_name(f"{target.name}.{os.getpid()}.part")
        try:
            partial.write_bytes(content)
            partial.replace(target)
        finally:
            partial.unlink(missing_ok=True)
    except OSError as error:
        raise RefimplError(
            f"could not write {path}: {error.strerror}. Remove the cause or choose another name."
        ) from error
