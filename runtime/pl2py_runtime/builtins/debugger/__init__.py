"""The tracer, and the predicates that control it."""
