"""Limits, caches, wording and resources. It knows nothing of gears or files."""
