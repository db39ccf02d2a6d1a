"""What a run found. Every output is drawn from these objects."""
