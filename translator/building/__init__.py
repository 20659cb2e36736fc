"""Turns source files into `.py` files: what goes where, and what each one holds."""
