"""The layout of our own workbook, which writing fills and reading takes back."""
