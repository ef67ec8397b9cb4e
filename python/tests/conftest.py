import pytest

import qfun


@pytest.fixture(scope="session")
def running():
    with qfun.Session() as session:
        yield session


@pytest.fixture
def s(running):
    """An empty session. Tests share its process, which takes a second to start."""
    running.reset()
    return running
