PYTHON ?= python3
BIN := .venv/bin
PIP := $(BIN)/python -m pip install --quiet --disable-pip-version-check --constraint constraints.txt

.PHONY: demo test lint faults slow bench schema

demo: .venv/.installed
	@exec $(BIN)/agc-portal serve --demo

test: .venv/.installed-dev
	$(BIN)/python -m pytest -n auto --maxprocesses 4 --dist loadfile -q

faults: .venv/.installed-dev
	$(BIN)/python -m pytest -m faults -q

slow: .venv/.installed-dev
	$(BIN)/python -m pytest -m slow -q

bench: .venv/.installed-dev
	$(BIN)/python -m benchmarks

schema: .venv/.installed-dev
	$(BIN)/python manage.py spectacular --settings tests.settings --validate --fail-on-warn --file docs/openapi.yaml

lint: .venv/.installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/python -m tools.translations check
	$(BIN)/python manage.py makemigrations --check --dry-run --settings tests.settings

.venv/.installed: pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed; name it in PYTHON.")'
	test -x $(BIN)/python || $(PYTHON) -m venv .venv
	$(PIP) --editable .
	@touch $@

.venv/.installed-dev: .venv/.installed
	$(PIP) --editable '.[dev]'
	@touch $@
