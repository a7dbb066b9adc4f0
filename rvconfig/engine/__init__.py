"""Rule files, their conditions and the two evaluators. It is handed its vocabulary."""
