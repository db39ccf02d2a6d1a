"""The facts of `qualify`: each result of a batch, with its limits and its QC."""
