"""Rules to results: checks, options, suggestions and selection."""
