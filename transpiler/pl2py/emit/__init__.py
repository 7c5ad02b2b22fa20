"""From analysed predicates to Python code."""
