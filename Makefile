PYTHON ?= python3
BIN := .venv/bin
PACKAGES := cli experiments generators parsers solver

.PHONY: build run test lint clean

build: .venv/installed
	$(BIN)/python setup.py --quiet build_ext --inplace

.venv/installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check --editable '.[cluster,dev]'
	touch $@

run: build
	$(BIN)/acsolve sweep configs/multires.yaml

test: build
	$(BIN)/pytest --quiet --numprocesses auto

# mypy wants the installed shape, acsolve/<package>.
lint: .venv/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	mkdir -p build/typed/acsolve
	for package in $(PACKAGES); do ln -sfn ../../../$$package build/typed/acsolve/$$package; done
	MYPYPATH=build/typed $(BIN)/mypy -p acsolve

clean:
	rm -rf build .venv *.egg-info
	find solver -name '*.so' -delete
