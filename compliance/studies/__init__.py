"""Which rows count and why; stage, spiking level, quarters and the limits in force."""
