"""Holds a spec against a copy of its text."""
