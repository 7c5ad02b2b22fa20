"""Built-ins that read and write terms."""
