# Every target sets up what it needs in .venv. Only Python 3.11+ and a C++17 compiler are assumed.
PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/bin
KERNEL := $(wildcard core/kernel/*.* core/kernel/*/*)
PIP := -m pip install -q --disable-pip-version-check
SANITIZED := build/sanitized

.PHONY: install demo test lint package sanitize bench clean

install: $(VENV)/installed

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/installed: pyproject.toml $(KERNEL) | $(BIN)/python
	@echo "Building dynbaker in $(VENV); this takes a minute or two."
	@$(BIN)/python $(PIP) -e .
	@touch $@

# One stamp for each extra of pyproject.toml. Installing one builds the kernel too.
$(VENV)/extra-%: pyproject.toml $(KERNEL) | $(BIN)/python
	$(BIN)/python $(PIP) -e '.[$*]'
	@touch $@ $(VENV)/installed

demo: install
	$(BIN)/dynbaker run traces/demo.graph.txt traces/demo.trace.txt \
		--eps 0.2 --every 500

test: $(VENV)/extra-test
	$(BIN)/python -m pytest -q -n auto

lint: $(VENV)/extra-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/clang-format --dry-run --Werror $(filter %pp,$(KERNEL))

# Builds the sdist, a wheel from it with warnings as errors, and tries the wheel outside the checkout.
package: $(VENV)/extra-lint
	rm -rf dist
	$(BIN)/python -m build -Ccmake.define.DYNBAKER_STRICT=ON >/dev/null
	set -e; away=$$(mktemp -d); trap 'rm -rf "$$away"' EXIT; \
	$(PYTHON) -m venv "$$away/env"; "$$away/env/bin/python" $(PIP) dist/*.whl; \
	cp -r traces "$$away"; cd "$$away"; env/bin/dynbaker check traces

# Python itself is not instrumented, so the sanitizer's runtime is preloaded. Needs GCC on Linux.
sanitize:
	$(PYTHON) -m venv $(SANITIZED)
	$(SANITIZED)/bin/python $(PIP) '.[test]' -Cinstall.strip=false \
		-Ccmake.build-type=RelWithDebInfo -Ccmake.define.DYNBAKER_SANITIZE=ON
	ASAN_OPTIONS=detect_leaks=0 PYTHONMALLOC=malloc \
	LD_PRELOAD="$$($(CXX) -print-file-name=libasan.so) $$($(CXX) -print-file-name=libstdc++.so)" \
	$(SANITIZED)/bin/python -m pytest -q --capture=sys -n auto \
		tests/structures tests/certified tests/paper tests/test_*.py

# For example: make bench ARGS='peers --data ~/graphs'
bench: $(VENV)/extra-bench
	$(BIN)/python -m benchmarks $(ARGS)

clean:
	rm -rf $(VENV) build dist
