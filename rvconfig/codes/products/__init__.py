"""What can be ordered, and which product a code or a part number names."""
