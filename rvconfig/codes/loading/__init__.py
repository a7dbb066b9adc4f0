"""Build the product range from the built-in files and a company's folders."""
