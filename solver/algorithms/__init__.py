"""Published algorithms, a module for each and a folder for a family; registry.py names them."""
