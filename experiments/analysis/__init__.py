"""From rows of results to ratios between variants."""
