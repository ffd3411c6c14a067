"""One run's memory: domains, undo information, weights, counters and limits."""
