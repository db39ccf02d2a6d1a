"""Qualifier assignment for a batch of results."""
