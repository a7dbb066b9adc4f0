"""Checked lines to workbooks, CSV and ERP files."""
