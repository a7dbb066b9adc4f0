import pytest

from rvconfig.codes.product_range import ProductRange


@pytest.fixture(scope="session")
def products():
    return ProductRange()
