"""Application to demand, facts, checks and ranking, for a code that is already resolved."""
