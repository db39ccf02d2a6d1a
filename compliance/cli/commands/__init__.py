"""One module for each command. Each has ORDER, its place in the help, and register(app)."""
