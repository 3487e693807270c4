"""The list of a package's files and their hashes, as `sha256sum -c` reads it."""

import re
from collections.abc import Mapping
from pathlib import Path

from refimpl.errors import InputError

MANIFEST_NAME = "manifest.sha256"
LARGEST_MANIFEST_BYTES = 65536

# A plain file name only: a manifest must not lead a reader out of its folder.
_LINE = re.compile(r"([0-9a-f]{64}) [ *](\w[\w.-]{0,99})", re.ASCII)


def manifest_bytes(hashes: Mapping[str, str]) -> bytes:
    return "".join(f"{sha256}  {name}\n" for name, sha256 in sorted(hashes.items())).encode()


def read_manifest(path: Path) -> dict[str, str]:
    """Return the hashes by file name."""
    if path.stat().st_size > LARGEST_MANIFEST_BYTES:
        raise InputError("it is too large to be a manifest of refimpl's")
    hashes: dict[str, str] = {}
    for number, line in enumerate(path.read_bytes().splitlines(), start=1):
        if not (match := _LINE.fullmatch(line.decode("ascii", "replace"))):
            raise InputError(f"line {number} is not a SHA-256 followed by a file name")
        if match[2] in hashes:
            raise InputError(f"line {number} lists {match[2]} a second time")
        hashes[match[2]] = match[1]
    return hashes
