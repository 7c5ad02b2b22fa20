"""Warnings that need the whole program. Loading itself gives those about one clause's text."""
