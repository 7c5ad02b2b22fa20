"""The code that takes any call: continuation-passing, with variables and the trail."""
