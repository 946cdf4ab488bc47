VENV := .venv
BIN := $(VENV)/bin
PYTHON_CHOICE := $(if $(PYTHON),chosen,default)
PYTHON ?= python3
# In per cent of the lines. CI sets it, since there no test is skipped for lack of gfortran or VICE.
LEAST_COVERAGE ?= 0
MUTANTS ?= 300
FAMILY ?= edi
ONE_THREAD := OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1

.PHONY: reproduce test lint bench mutants alarms fuzz always

reproduce: $(VENV)/.product
	@sh .ci/system-packages gfortran
	$(BIN)/retromt reproduce --out out

test: $(VENV)/.test
	@sh .ci/system-packages gfortran f2c vice chromium nodejs
	$(ONE_THREAD) $(BIN)/pytest -n auto --dist loadgroup --cov --cov-fail-under=$(LEAST_COVERAGE)

lint: $(VENV)/.test node_modules/.installed
	@sh .ci/system-packages ftnchek
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/python .ci/check_fortran.py
	npm run --silent lint

mutants: $(VENV)/.test
	@sh .ci/system-packages gfortran
	$(ONE_THREAD) PYTHONPATH=tests $(BIN)/python -m proving.mutants $(MUTANTS) $(SEED)

alarms: $(VENV)/.test
	@sh .ci/system-packages gfortran
	$(ONE_THREAD) PYTHONPATH=tests $(BIN)/python -m proving.alarms

fuzz: $(VENV)/.fuzz
	$(ONE_THREAD) PYTHONPATH=tests $(BIN)/python -m proving.fuzz $(FAMILY) out/fuzz
	PYTHONPATH=tests $(BIN)/python -m proving.fuzz $(FAMILY) out/fuzz 0

bench: $(VENV)/.peers
	@sh .ci/system-packages chromium
	@set -e; for script in benchmarks/bench_*.py; do echo "== $$script"; $(BIN)/python $$script; done

node_modules/.installed: package.json package-lock.json
	@sh .ci/system-packages nodejs npm
	npm ci --ignore-scripts --loglevel=error
	@touch $@

$(VENV)/.made: always
	@sh .ci/venv $(VENV) $(PYTHON_CHOICE) $(PYTHON)

$(VENV)/.product: pyproject.toml $(VENV)/.made
	$(BIN)/pip install --quiet --editable .
	@touch $@

$(VENV)/.test $(VENV)/.peers $(VENV)/.fuzz: $(VENV)/.%: pyproject.toml $(VENV)/.made
	$(BIN)/pip install --quiet --editable '.[$*]'
	@touch $@ $(VENV)/.product
