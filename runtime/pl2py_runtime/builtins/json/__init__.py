"""library(http/json)."""
