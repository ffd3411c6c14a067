"""The four methods of arc consistency during search, and MAC and SAC on top of them."""
