import pytest

from rvconfig.codes.loading.load import load_products


@pytest.fixture(scope="session")
def products():
    return load_products()
