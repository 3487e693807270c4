"""A file or folder, as the public functions take it."""

from os import PathLike

PathName = str | PathLike[str]
