"""Analysis, sample size and coverage, built on compute()."""
