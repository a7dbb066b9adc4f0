"""A PDF holds only glyphs and strokes at their places; this finds its lines and tables."""
