"""The CSV tables, checked and indexed."""
