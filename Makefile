# The first Python on the path that is 3.11 or newer, unless PYTHON is given.
PYTHON ?= $(shell for p in python3 python3.11 python3.12 python3.13; do \
	$$p -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null && echo $$p && break; done)
BIN := .venv/bin
INSTALL := $(BIN)/pip install --quiet --disable-pip-version-check --constraint constraints.txt
# Each process has a Kafka of its own, and takes whole files, since a file's tests may share a worker.
JOBS ?= 2
PYTEST := $(BIN)/pytest --numprocesses $(JOBS) --dist loadfile

.PHONY: demo quick test lint chaos bench generated install

demo: .venv/.product
	$(BIN)/tallywatt demo

install: .venv/.product

quick: .venv/.test
	$(PYTEST) -m 'not (slow or hypothesis or chaos)'

test: .venv/.test
	$(PYTEST)

lint: .venv/.test
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

chaos: .venv/.test
	$(BIN)/pytest -m chaos -s tests/streams/chaos

# For example: make bench BENCH=--short, or BENCH="--only field idle"
bench: .venv/.test .venv/quix
	@$(BIN)/python -m benchmarks $(BENCH)

# The pages and schemas that are made from the tariff files and the models.
generated: .venv/.product
	$(BIN)/python -m tallywatt.reports.manual docs/reference
	$(BIN)/python -m streams.kafka.asyncapi docs/reference/schemas

$(BIN)/pip:
	$(if $(PYTHON),,$(error tallywatt needs Python 3.11 or newer))
	$(PYTHON) -m venv .venv

.venv/.product: pyproject.toml constraints.txt | $(BIN)/pip
	$(INSTALL) --editable .
	@touch $@

.venv/.test: pyproject.toml constraints.txt | $(BIN)/pip
	$(INSTALL) --editable '.[test]'
	@touch $@ .venv/.product

# Quix Streams is only a point of comparison, and pins other versions of the libraries that it shares with tallywatt.
.venv/quix: | $(BIN)/pip
	$(PYTHON) -m venv $@
	$@/bin/pip install --quiet --disable-pip-version-check quixstreams==3.28.1 || (rm -rf $@; false)
