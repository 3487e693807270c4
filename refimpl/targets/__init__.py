"""One thin adapter for each kind of implementation under test."""
