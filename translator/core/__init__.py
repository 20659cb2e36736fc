"""The tree that every language is built into, and the passes that study it."""
