"""Exact unconditional intervals for the difference of two independent proportions."""

from refimpl.float64.unconditional.by_difference import santner_snell

__all__ = ["santner_snell"]
