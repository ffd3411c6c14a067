"""Making a plan's runs, each in a process of its own, and recording their rows."""
