"""A page that steps through a detailed trace, or through two side by side."""
