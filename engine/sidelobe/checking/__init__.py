"""Decides coverage, continuity and definedness for every antenna in a spec's scope."""
