"""AC3r and AC3rm, and the stores that hold any number of residues for them."""
