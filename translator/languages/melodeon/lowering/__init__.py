"""From the checked tree to the core tree."""
