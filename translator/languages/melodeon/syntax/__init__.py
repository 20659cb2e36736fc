"""Melodeon's own tree, and how text becomes one."""
