"""Checks inputs against the catalog and hands them to an engine."""
