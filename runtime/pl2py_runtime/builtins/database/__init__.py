"""The built-ins that keep state: clauses, records, flags and global variables."""
