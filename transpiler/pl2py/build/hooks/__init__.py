"""What hatchling and setuptools call, to build Prolog into a wheel."""
