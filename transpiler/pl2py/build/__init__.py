"""From source files to output files."""
