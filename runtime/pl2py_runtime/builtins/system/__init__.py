"""Files, the environment and the clock."""
