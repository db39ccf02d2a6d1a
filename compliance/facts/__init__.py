"""Named, documented columns that rules read."""
