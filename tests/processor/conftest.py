import logging

import pytest
from processor_runs import copy_sample, run


@pytest.fixture
def workspace(tmp_path, caplog):
    caplog.set_level(logging.INFO, "ocrd")
    return copy_sample(tmp_path / "book")


@pytest.fixture(scope="session")
def whole_book(tmp_path_factory):
    """The sample after one plain run into OUT. Tests only read it."""
    workspace = copy_sample(tmp_path_factory.mktemp("whole") / "book")
    run(workspace)
    return workspace
