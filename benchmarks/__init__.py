"""Benchmarks and fuzzers. Neither runs in CI; docs/performance.md has the method."""
