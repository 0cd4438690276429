PYTHON ?= python3
BIN := .venv/bin

.PHONY: example docs test lint clean

example: .venv/installed
	$(BIN)/railcase build example_project
	$(BIN)/railcase build example_project --format pdf

docs: .venv/installed
	$(BIN)/railcase build docs

test: .venv/installed
	$(BIN)/python -m pytest -n auto

lint: .venv/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict
	$(BIN)/lint-imports

.venv/installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet -e ".[dev]"
	touch $@

clean:
	rm -rf example_project/_build docs/_build
