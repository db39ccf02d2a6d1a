"""Rulesets: their schema, loading, expressions and evaluation."""
