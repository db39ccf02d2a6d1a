"""The folder's limits.csv as a grid: file.py holds its cells, and typed.py reads them as `check` does."""
