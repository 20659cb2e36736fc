"""From bytes to a syntax tree: what the five front ends share."""
