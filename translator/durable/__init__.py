"""Runs that can stop at any moment and go on later. docs/durable-runs.md has the file format."""
