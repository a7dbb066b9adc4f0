"""The order, its checked lines and its summary, whatever file they came from."""
