"""Split the text of one code into fields, before any catalog is asked."""
