"""File formats to and from a Network."""
