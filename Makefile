PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
# Without saved bytecode, every process that a test starts would compile the package again.
# axe, which checks the page, reads its own script in the locale's encoding.
PYTEST := PYTHONDONTWRITEBYTECODE= PYTHONUTF8=1 $(BIN)/python -m pytest -n auto --dist worksteal

.PHONY: demo test quick lint serve bench fuzz

demo: $(VENV)/.core
	$(BIN)/rvconfig check RV-40E-153-A-B RDS-040E-153-G2-CF-1E
	mkdir -p build
	$(BIN)/rvconfig sheet examples/orders.csv -o build/order.xlsx
	$(BIN)/rvconfig sheet examples/order-mail.eml -o build/order-from-mail.xlsx
	@printf '\nA morning at the desk, which knows two customers:\n'
	rm -rf build/desk && mkdir build/desk
	cp examples/company-catalog/customers.csv examples/company-catalog/erp.csv build/desk
	$(BIN)/rvconfig desk add examples/desk --desk build/desk
	$(BIN)/rvconfig desk approve 2 --desk build/desk --gears-only --remember
	$(BIN)/rvconfig desk approve 3 --desk build/desk --remember
	$(BIN)/rvconfig desk close 4 --desk build/desk --note "Sent twice"
	$(BIN)/rvconfig desk close 5 --desk build/desk --note "Passed to sales"
	$(BIN)/rvconfig desk export --desk build/desk --to odoo-sales -o build/desk/batch-1

# TESTS takes files and pytest's options; `-n 0` runs them in one process.
test: $(VENV)/.test
	$(PYTEST) $(TESTS)

quick: $(VENV)/.test
	$(PYTEST) -q -m "not slow" --ignore tests/web --ignore tests/test_docs.py

lint: $(VENV)/.test $(VENV)/.lint node_modules/.installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	npm run --silent lint

serve: $(VENV)/.web
	$(BIN)/rvconfig serve $(if $(PORT),--port $(PORT))

bench: $(VENV)/.bench
	$(BIN)/python -m benchmarks.run $(ONLY)

fuzz: $(VENV)/.fuzz
	for target in code text workbook application pdf pdf-page pdf-layout mail mail-html msg winmail quoting word odt \
	    sheet-marks rtf rtf-marks html xml zip picture; do \
	    $(BIN)/python -m benchmarks.fuzz $$target $(or $(SECONDS_EACH),60) || exit 1; done

node_modules/.installed: package.json
	npm install --silent --no-package-lock --no-audit --no-fund --ignore-scripts
	touch $@

$(VENV)/.core: pyproject.toml
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

$(VENV)/.%: $(VENV)/.core
	$(BIN)/python -m pip install --quiet --editable '.[$*]'
	touch $@
