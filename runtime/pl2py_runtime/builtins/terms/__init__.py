"""Testing, comparing, taking apart and sorting terms."""
