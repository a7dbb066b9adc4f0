"""Customers' files to checked order lines."""
