"""From rows of results to named variants and their ratios."""
