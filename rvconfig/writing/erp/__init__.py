"""Import files for ERP systems."""
