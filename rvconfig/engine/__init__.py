"""Rule files and the two evaluators that run them."""
