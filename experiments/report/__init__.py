"""Tables, figures and a page from a results file."""
