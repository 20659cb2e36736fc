# Every target makes the environment that it needs, in .venv.
PYTHON ?= python3
BIN := .venv/bin
READY := .venv/.ready
DEMO ?= examples/minionese/hanoi.minion

.PHONY: help environment demo test differential fuzz bench lint format clean

help: ## List these targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "make %-12s %s\n", $$1, $$2 }' Makefile

environment: $(READY) ## Install Medley and its development tools in .venv

$(READY): pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(not (3, 11) <= sys.version_info[:2] <= (3, 13))' \
		|| { echo "Medley needs Python 3.11 to 3.13: try make PYTHON=python3.12" >&2; exit 1; }
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable '.[dev]'
	@touch $@

demo: $(READY) ## Translate, show and run an example
	$(BIN)/medley show --side-by-side --script $(DEMO)
	$(BIN)/medley run $(DEMO)

test: $(READY) ## Run the tests
	$(BIN)/pytest --quiet --numprocesses auto --maxprocesses 4

differential: $(READY) ## Compare the three modes on thousands of generated programs
	HYPOTHESIS_PROFILE=long $(BIN)/pytest --timeout 0 --numprocesses auto tests/test_modes_agree.py tests/test_python_callers.py

fuzz: $(READY) ## Fuzz each language for ten minutes; OPTIONS=--help lists the choices
	$(BIN)/python -m tests.robustness.fuzzing --run $(OPTIONS)

bench: $(READY) ## Measure speed; FOLDER=path names other programs with Python twins
	$(BIN)/python -m benchmarks $(FOLDER)

lint: $(READY) ## Check style, types and the direction of imports
	$(BIN)/ruff check .
	$(BIN)/black --check --quiet --diff .
	$(BIN)/mypy --strict
	$(BIN)/lint-imports --no-cache --no-logo

format: $(READY) ## Put style right
	$(BIN)/ruff check --fix .
	$(BIN)/black --quiet .

clean: ## Remove the environment and the tools' caches
	rm -rf .venv .hypothesis .mypy_cache .pytest_cache .ruff_cache dist
