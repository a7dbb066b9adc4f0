"""Applications and the catalogs' selection formulas."""
