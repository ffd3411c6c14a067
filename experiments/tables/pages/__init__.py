"""What `acsolve tables` writes: tables, figures, a page for each study, and the README above them."""
