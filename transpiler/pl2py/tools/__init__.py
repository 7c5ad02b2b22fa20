"""The toplevel, the tracer, the profiler and the test runner."""
