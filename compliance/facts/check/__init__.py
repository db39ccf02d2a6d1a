"""The facts of `check`: studies, their instruments, quarters, spikes and past."""
