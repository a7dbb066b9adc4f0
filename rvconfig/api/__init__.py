"""The public API. Methods import what they need, so that checking one code starts quickly."""
