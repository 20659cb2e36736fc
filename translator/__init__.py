"""Medley translates five small languages into readable Python."""
