"""The files that a run leaves behind."""

from dataclasses import dataclass
from pathlib import Path

from refimpl.core.collector import collector_paused
from refimpl.core.paths import PathName
from refimpl.errors import InputError
from refimpl.evidence.junit import write_junit
from refimpl.evidence.package import check_destination, write_package
from refimpl.evidence.record import Record


@dataclass(frozen=True)
class Outputs:
    out: PathName | None
    force: bool
    pdf: bool | None
    junit: PathName | None

    def check_ahead(self) -> None:
        """Fail before the run, not after it."""
        if self.out is not None:
            check_destination(Path(self.out), force=self.force, pdf=self.pdf)
        elif self.pdf:
            raise InputError("the PDF is part of the evidence package. Add --out DIR.")
        if self.junit is None:
            return
        if self.out is not None and Path(self.junit).resolve().is_relative_to(
            Path(self.out).resolve()
        ):
            raise InputError("the package already holds junit.xml. Put --junit outside --out.")
        if Path(self.junit).is_dir():
            raise InputError(f"{self.junit} is a folder. --junit takes the name of a file.")

    @collector_paused()
    def write(self, record: Record) -> None:
        if self.out is not None:
            write_package(record, Path(self.out), force=self.force, pdf=self.pdf)
        if self.junit is not None:
            Path(self.junit).parent.mkdir(parents=True, exist_ok=True)
            write_junit(record, Path(self.junit))
