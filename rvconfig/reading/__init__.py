"""Customers' files to order lines."""
