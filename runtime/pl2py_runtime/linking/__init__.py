"""What generated modules call: their entry point and their helpers."""
