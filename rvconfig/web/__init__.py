"""The HTTP API and the order desk's page, thin callers of the public API."""
