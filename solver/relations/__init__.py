"""Tables and predicates in compiled form, made once for a network and shared by its runs."""
