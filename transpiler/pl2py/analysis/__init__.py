"""Passes that learn about a program, one file each."""
