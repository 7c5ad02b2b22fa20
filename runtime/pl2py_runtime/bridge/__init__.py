"""Python values, queries and foreign predicates."""
