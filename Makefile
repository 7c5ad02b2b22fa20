PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: example test lint benchmark generate index

example: $(VENV)/installed  ## Build the family example, and call it from Python
	$(BIN)/pl2py build examples/family.pl -o generated
	PYTHONPATH=generated $(BIN)/python examples/ask_family.py

test: $(VENV)/installed-test
	$(BIN)/pytest -q -n auto

lint: $(VENV)/installed-test
	$(BIN)/ruff check .
	$(BIN)/black --check -q .
	$(BIN)/mypy

benchmark: $(VENV)/installed-benchmark
	$(BIN)/python tests/benchmarks

generate: $(VENV)/installed  ## After changing the compiler, a library or an example
	$(BIN)/python -m pl2py.build.libraries
	$(BIN)/pl2py build --force examples/*.pl -o generated

index: $(VENV)/installed  ## After adding, moving or removing a built-in or a library's export
	$(BIN)/python -m pl2py.build.builtin_index
	$(BIN)/python -m pl2py.build.library_index
	$(BIN)/python -m pl2py.build.reference

$(VENV)/installed: pyproject.toml
	$(PYTHON) -m venv $(VENV)
	$(BIN)/pip install -q -e .
	touch $@

$(VENV)/installed-%: $(VENV)/installed
	$(BIN)/pip install -q -e ".[$*]"
	touch $@
