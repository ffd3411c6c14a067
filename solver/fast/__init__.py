"""The default solver's own parts; methods.py chooses among them."""
