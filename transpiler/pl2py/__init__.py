"""A Prolog-to-Python transpiler."""
