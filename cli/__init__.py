"""The acsolve command: arguments and printing."""
