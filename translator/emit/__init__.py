"""From the core tree to Python source and bytecode."""
