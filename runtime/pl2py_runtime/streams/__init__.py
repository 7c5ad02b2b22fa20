"""Streams, and which of them a program has open."""

from __future__ import annotations

from .base import Stream
from .input import InputStream, StringInput
from .output import OutputStream, StringOutput
from .table import (
    Streams,
    any_stream,
    current_streams,
    input_stream,
    output_stream,
    redirect_output,
)

__all__ = [
    "InputStream",
    "OutputStream",
    "Stream",
    "Streams",
    "StringInput",
    "StringOutput",
    "any_stream",
    "current_streams",
    "input_stream",
    "output_stream",
    "redirect_output",
]
