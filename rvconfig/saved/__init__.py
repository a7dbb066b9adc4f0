"""Text, TOML, JSON and tables as people save them. It knows nothing of gears."""
