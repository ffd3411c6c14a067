"""A module for each constraint that filters by its own reasoning; selection.py names them."""
