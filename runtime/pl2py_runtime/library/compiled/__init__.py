"""The libraries, as `make generate` compiles them."""
