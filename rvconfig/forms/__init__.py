"""The fields of our own workbook, which writing/workbook fills, and reading them back."""
