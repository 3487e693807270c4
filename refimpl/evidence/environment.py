"""What a run was made with. It names no user, host or folder."""

import hashlib
import os
import platform
from contextlib import suppress
from importlib import metadata
from pathlib import Path

from refimpl.evidence.record import Environment
from refimpl.version import __version__

# Those that compute a value, read an input or write the evidence. mpmath uses gmpy2 if present.
_LIBRARIES = (
    "numpy",
    "scipy",
    "mpmath",
    "gmpy2",
    "pyyaml",
    "pydantic",
    "jinja2",
    "reportlab",
    "charset-normalizer",
    "python-calamine",
    "pyreadstat",
    "pandas",
    "rpy2",
    "statsmodels",
)
_LEFTOVER_ENDINGS = (".pyc", ".orig", ".rej", ".bak", "~")


def describe_environment() -> Environment:
    libraries = {}
    for name in _LIBRARIES:
        with suppress(metadata.PackageNotFoundError):
            libraries[name] = metadata.version(name)
    return Environment(
        refimpl_version=__version__,
        refimpl_code_sha256=code_sha256(Path(__file__).parents[1]),
        python=f"{platform.python_implementation()} {platform.python_version()}",
        platform=platform.platform(),
        libraries=libraries,
        name=os.environ.get("TOX_ENV_NAME", ""),
    )


def code_sha256(package: Path) -> str:
    """Hash a listing of the package's files, alike for a checkout and a wheel on any system."""
    names = (path.relative_to(package) for path in package.rglob("*") if path.is_file())
    listing = hashlib.sha256()
    for name in sorted(name.as_posix() for name in names if _is_code(name)):
        # Git on Windows may check text out with CRLF.
        content = (package / name).read_bytes().replace(b"\r\n", b"\n")
        listing.update(f"{hashlib.sha256(content).hexdigest()}  ".encode() + os.fsencode(name))
        listing.update(b"\n")
    return listing.hexdigest()


def _is_code(name: Path) -> bool:
    # Only a wheel holds golden/. The record hashes each case file that it used.
    return not (
        name.parts[0] == "golden"
        or name.name.endswith(_LEFTOVER_ENDINGS)
        or any(part == "__pycache__" or part.startswith(".") for part in name.parts)
    )
