"""Errors and other message terms, in words."""

from __future__ import annotations

from .lines import describe, lines_of, render, text_of
from .suggestions import near_predicates

__all__ = ["describe", "lines_of", "near_predicates", "render", "text_of"]
