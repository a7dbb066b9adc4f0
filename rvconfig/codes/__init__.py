"""Text to verdict: fields, facts, findings, options, suggestions and explanations."""
