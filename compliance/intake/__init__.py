"""Files to typed tables: formats, headers, values, units and the lab file."""
