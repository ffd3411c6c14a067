"""One module for each algorithm; registry.py names them."""
