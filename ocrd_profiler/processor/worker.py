"""`ocrd-profiler worker`: the framework's worker, which here waits for a job's METS server."""

import time
from pathlib import Path

from ocrd_network import ProcessingWorker
from ocrd_network.database import sync_db_get_workspace
from ocrd_network.rabbitmq_utils import OcrdProcessingMessage
from ocrd_network.utils import is_mets_server_running

from .profiler import Profiler

METS_SERVER_SECONDS = 60
"""The processing server gives a new METS server two seconds to start, which importing `ocrd` alone can take."""


class Worker(ProcessingWorker):
    def process_message(self, processing_message: OcrdProcessingMessage) -> None:
        if mets := getattr(processing_message, "path_to_mets", None):
            _await_mets_server(mets)
        super().process_message(processing_message)


def work(queue: str, database: str) -> None:
    """Take jobs from the queue until the process is stopped."""
    worker = Worker(queue, database, Profiler.executable, Profiler(None).ocrd_tool, Profiler)
    worker.connect_consumer()
    worker.start_consuming()


def _await_mets_server(mets: str) -> None:
    """If it doesn't come, the framework fails the job and says why."""
    url = sync_db_get_workspace(workspace_mets_path=mets).mets_server_url
    deadline = time.monotonic() + METS_SERVER_SECONDS
    while url and not is_mets_server_running(url, str(Path(mets).parent)) and time.monotonic() < deadline:
        time.sleep(0.2)
