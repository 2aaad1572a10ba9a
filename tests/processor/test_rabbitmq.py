"""`ocrd-profiler worker` behind a real RabbitMQ and METS server, all on loopback.

Debian has no MongoDB, so SecantusDB answers in its place. The test plays the processing server's
part with that server's own functions: it records each job and publishes it.
"""

import asyncio
import os
import socket
import time
from contextlib import ExitStack, closing

import pytest
from ocrd_network import database
from ocrd_network.models import DBProcessorJob
from ocrd_network.rabbitmq_utils import OcrdProcessingMessage, OcrdResultMessage, RMQConsumer, RMQPublisher
from processor_runs import PAGES, background, mets_server, pages_of, wait_for

pytestmark = pytest.mark.rabbitmq

LOOPBACK = "127.0.0.1"
# The command on PATH runs the system's instance only. This one takes any user and folder.
RABBITMQ = "/usr/lib/rabbitmq/bin/rabbitmq-server"


def free_port():
    with socket.create_server((LOOPBACK, 0)) as listener:
        return listener.getsockname()[1]


def listens(port):
    with socket.socket() as client:
        return client.connect_ex((LOOPBACK, port)) == 0


@pytest.fixture
def rabbitmq_port(tmp_path):
    port, mapper_port = free_port(), free_port()
    env = {
        "PATH": os.environ["PATH"],
        "HOME": tmp_path,
        "ERL_EPMD_ADDRESS": LOOPBACK,
        "ERL_EPMD_PORT": str(mapper_port),
        "RABBITMQ_NODENAME": "profiler@localhost",
        "RABBITMQ_NODE_IP_ADDRESS": LOOPBACK,
        "RABBITMQ_NODE_PORT": str(port),
        "RABBITMQ_DIST_PORT": str(free_port()),
        "RABBITMQ_SERVER_ADDITIONAL_ERL_ARGS": "-kernel inet_dist_use_interface {127,0,0,1}",
        "RABBITMQ_CONFIG_FILE": tmp_path / "rabbitmq.conf",
        "RABBITMQ_ENABLED_PLUGINS_FILE": tmp_path / "plugins",
        "RABBITMQ_MNESIA_BASE": tmp_path / "queues",
        "RABBITMQ_LOG_BASE": tmp_path / "rabbitmq-logs",
    }
    # Erlang would start its port mapper as a daemon that outlives the test.
    with background("epmd", env=env) as mapper:
        wait_for(lambda: listens(mapper_port), mapper)
        with background(RABBITMQ, env=env, cwd=tmp_path) as server:
            wait_for(lambda: listens(port), server)
            yield port


@pytest.fixture
def database_url(tmp_path):
    from secantus import SecantusDBServer

    with (
        SecantusDBServer(LOOPBACK, 0, str(tmp_path / "database"), replica_set_name=None) as server,
        closing(asyncio.new_event_loop()) as loop,
    ):
        asyncio.set_event_loop(loop)
        url = f"mongodb://{LOOPBACK}:{server.port}"
        database.sync_initiate_database(url)
        yield url


def connect(kind, port):
    client = kind(host=LOOPBACK, port=port, vhost="/")
    client.authenticate_and_connect(username="guest", password="guest")
    for queue in ("ocrd-profiler", "results"):
        client.create_queue(queue)
    return client


def submit(publisher, mets, job_id, output, page, parameters):
    job = {"job_id": job_id, "processor_name": "ocrd-profiler", "path_to_mets": mets, "workspace_id": None}
    job |= {"input_file_grps": ["OCR"], "output_file_grps": [output], "page_id": page, "parameters": parameters}
    job |= {"result_queue_name": "results", "callback_url": None, "internal_callback_url": None}
    database.sync_db_create_processing_job(DBProcessorJob(**job))
    message = OcrdProcessingMessage(created_time=int(time.time()), **job)
    publisher.publish_to_queue("ocrd-profiler", OcrdProcessingMessage.encode_yml(message))


def test_two_workers_learn_and_then_annotate_page_by_page(workspace, whole_book, rabbitmq_port, database_url, tmp_path):
    mets = str(workspace / "mets.xml")
    worker = ("ocrd-profiler", "worker", "--database", database_url)
    worker += ("--queue", f"amqp://guest:guest@{LOOPBACK}:{rabbitmq_port}/")
    env = os.environ | {"OCRD_NETWORK_LOGS_ROOT_DIR": str(tmp_path / "logs")}
    with ExitStack() as running:
        server = running.enter_context(mets_server(workspace, tmp_path / "sock"))
        database.sync_db_create_workspace(mets)
        database.sync_db_update_workspace(workspace_mets_path=mets, mets_server_url=server)
        workers = [running.enter_context(background(*worker, env=env)) for _ in range(2)]
        publisher, consumer = connect(RMQPublisher, rabbitmq_port), connect(RMQConsumer, rabbitmq_port)

        def next_result():
            _, _, body = consumer.get_one_message("results", auto_ack=True)
            return body and OcrdResultMessage.decode_yml(body).state

        submit(publisher, mets, "early", "OUT", PAGES[0], {"profile": "LEARNT/profile.json"})
        assert wait_for(next_result, workers[0]) == "FAILED"
        submit(publisher, mets, "learn", "LEARNT", None, {"learn_only": True})
        assert wait_for(next_result, workers[0]) == "SUCCESS"
        for page in PAGES:
            submit(publisher, mets, page, "OUT", page, {"profile": "LEARNT/profile.json"})
        assert [wait_for(next_result, workers[1]) for _ in PAGES] == ["SUCCESS"] * 4

    assert pages_of(workspace) == pages_of(whole_book)
    assert database.sync_db_get_processing_job(PAGES[0]).state == "SUCCESS"
    assert "LEARNT/profile.json: no such file" in (tmp_path / "logs/processing_jobs/early.log").read_text()
    assert "words on 4 pages" in (tmp_path / "logs/processing_jobs/learn.log").read_text()
