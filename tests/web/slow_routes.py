"""Hold the server's answers back, to act on the page before they come."""

from contextlib import contextmanager


@contextmanager
def held(page, pattern="**/api/v1/**"):
    waiting, is_holding = [], True
    page.route(pattern, lambda route: waiting.append(route) if is_holding else route.continue_())
    yield waiting
    is_holding = False
    for route in waiting:
        route.continue_()
