"""Give one text its verdict, with findings and suggestions; start at verdict."""
