"""What the builders and tables of several languages have in common."""
