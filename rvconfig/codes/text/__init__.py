"""Find where a text names products. It gives spans, never a finding; start at code_spans."""
