"""Golden cases, sweeps, comparison, verdicts and diagnosis."""
