"""Ways to lay a translation out for a terminal. Like the pipeline, they do no I/O."""
