PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test lint bench reproductions

run: .venv/runtime
	$(BIN)/porter reproduce

test: .venv/development
	$(BIN)/pytest -q -n auto

lint: .venv/development
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: .venv/development
	$(BIN)/python benchmarks/speed.py
	$(BIN)/python benchmarks/scale.py

reproductions: .venv/runtime
	for paper in porter_1973 pesic_2014 pesic_2022 leckner_2017 jacimovski_2022 calibrate; do \
		$(BIN)/python reproductions/$$paper.py || exit 1; done
	$(BIN)/porter models --markdown > docs/catalogue.md
	$(BIN)/python docs/reference.py > docs/reference.md

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/runtime: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable ".[fluids]"
	touch $@

.venv/development: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable ".[dev]"
	touch $@ .venv/runtime
