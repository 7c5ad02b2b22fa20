"""The code for one pattern of call: it takes values and returns its outputs."""
