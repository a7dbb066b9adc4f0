"""The routes under /api/v1, each beside its request and its answer.

A plain function runs in a thread, which keeps the server responsive.
"""
