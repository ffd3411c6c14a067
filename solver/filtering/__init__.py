"""What algorithms are made of: arcs, revisers, and the queues that call them."""
