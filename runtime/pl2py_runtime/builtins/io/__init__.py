"""Streams, and reading and writing characters and formatted text."""
