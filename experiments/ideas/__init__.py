"""Help with a plugin: a file to start from, a check against the definitions, and where two traces part."""
