"""Pure statistics on arrays: no files, no pandas and no rules."""
