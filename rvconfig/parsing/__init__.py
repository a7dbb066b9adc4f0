"""Text to fields: the shape of a code, with no catalog knowledge."""
