"""The compiler's data: sources, goals and Python code."""
