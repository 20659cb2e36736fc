"""A prompt for any of the languages."""
