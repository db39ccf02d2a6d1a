"""The facts of `estimate`: limits from spikes at several levels."""
