"""What a user states, and its exact meaning in plain Python."""
