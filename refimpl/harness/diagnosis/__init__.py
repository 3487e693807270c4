"""Why a target differs: its failures by method, and the mistakes that reproduce them."""

from refimpl.harness.diagnosis.groups import diagnose

__all__ = ["diagnose"]
