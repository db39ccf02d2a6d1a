"""The review of a batch: whether its QC passed, and which results may go out."""
