import logging

import pytest
from processor_runs import copy_without_scans, run


@pytest.fixture
def workspace(tmp_path, caplog):
    caplog.set_level(logging.INFO, "ocrd")
    return copy_without_scans(tmp_path / "book")


@pytest.fixture
def scanned(workspace):
    (workspace / "AWAY").rename(workspace / "IMG")
    return workspace


@pytest.fixture(scope="session")
def whole_book(tmp_path_factory):
    """The sample without its scans, after one plain run into OUT. Tests only read it."""
    workspace = copy_without_scans(tmp_path_factory.mktemp("whole") / "book")
    run(workspace)
    return workspace
