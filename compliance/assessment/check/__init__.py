"""What `check` found and decided."""
