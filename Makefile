PYTHON ?= python3
BIN := .venv/bin
# Each of pytest's workers has a core, and more threads would only wait for each other.
# The tests start many processes, which are quicker if Python may keep its bytecode.
PYTEST := OPENBLAS_NUM_THREADS=1 PYTHONDONTWRITEBYTECODE= $(BIN)/pytest -q -n auto --dist worksteal

.PHONY: run test quick lint bench docs manual reference reproductions

run: .venv/runtime
	$(BIN)/porter reproduce

test: .venv/development
	$(PYTEST)

quick: .venv/development
	$(PYTEST) -m "not slow"

lint: .venv/development
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: .venv/development .venv/peers
	$(BIN)/python benchmarks/speed.py
	$(BIN)/python benchmarks/regimes.py
	$(BIN)/python benchmarks/other_cpus.py
	$(BIN)/python benchmarks/scale.py
	$(BIN)/python benchmarks/sweep_cores.py
	$(BIN)/python benchmarks/column.py .venv/peers
	$(BIN)/python benchmarks/mixtures.py .venv/peers
	$(BIN)/python benchmarks/design_times.py .venv/peers

reproductions: .venv/runtime
	for paper in porter_1973 pesic_2014 pesic_2022 leckner_2017 jacimovski_2022 calibrate porosity_and_schmidt; do \
		$(BIN)/python reproductions/$$paper.py || exit 1; done

reference: .venv/development
	$(BIN)/porter models --markdown > docs/reference/catalogue.md
	$(BIN)/python docs/tools/reference.py > docs/reference/python.md

manual: reference
	$(BIN)/python docs/tools/transcripts.py
	$(BIN)/python docs/tools/drawings.py

# Any warning, such as a link that leads nowhere, is an error.
docs: .venv/development
	$(BIN)/sphinx-build --quiet --fail-on-warning --nitpicky --fresh-env --conf-dir docs \
		--doctree-dir build/doctrees . build/docs
	@echo "Open build/docs/index.html"

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/runtime: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable ".[fluids]"
	touch $@

# cadet-core has no wheel for Python 3.15, but the binaries of its 3.12 wheel run.
# Nor has h5py, which CADET needs. It is compiled against HDF5, which is Debian's libhdf5-dev.
.venv/peers: | $(BIN)/python
	$(BIN)/python -m pip install --quiet --no-deps --target $@ --python-version 3.12 --only-binary=:all: cadet-core==5.1.1
	$(BIN)/python -m pip install --quiet --no-deps --target $@ cadet-python addict filelock h5py psdm==0.1.0

.venv/development: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable ".[dev]"
	touch $@ .venv/runtime
