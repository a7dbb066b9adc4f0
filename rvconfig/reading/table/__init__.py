"""Cells to order lines."""
