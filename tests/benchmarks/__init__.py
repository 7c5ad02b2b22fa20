"""The benchmark command, its programs, and the tests of their answers."""
