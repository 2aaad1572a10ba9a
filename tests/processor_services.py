"""OCR-D's processing server with RabbitMQ and MongoDB, on loopback, with all their files in one folder."""

import os
import random
import shutil
import socket
import subprocess
import sys
from contextlib import ExitStack, suppress
from pathlib import Path

import ocrd
import psutil
import yaml
from processor_runs import background, wait_for

DOCS = Path(__file__).parent.parent / "docs"
LOOPBACK = "127.0.0.1"
# The command on PATH runs the system's instance only. This one takes any user and folder.
RABBITMQ = "/usr/lib/rabbitmq/bin/rabbitmq-server"
# Below the ports that the system gives to clients, one of which could take ours while a service starts.
PORTS = range(20_000, 30_000)


class Services(ExitStack):
    """Leaving the context stops them all."""

    def __init__(self, folder):
        super().__init__()
        self.folder = folder
        self.processes = []
        self._ports = filter(_is_free, random.SystemRandom().sample(PORTS, 100))
        self._config = yaml.safe_load((DOCS / "server.yaml").read_text())
        self.env = os.environ | {
            "HOME": str(folder),
            "no_proxy": LOOPBACK,
            "OCRD_NETWORK_LOGS_ROOT_DIR": str(folder / "logs"),
            "OCRD_NETWORK_SOCKETS_ROOT_DIR": str(folder),
            "OCRD_NETWORK_CLIENT_POLLING_SLEEP": "1",
        }

    def start(self, name, *arguments, env=None):
        with open(self.folder / f"{name}.log", "ab") as log:
            options = {"cwd": self.folder, "env": env or self.env, "stdout": log, "stderr": subprocess.STDOUT}
            self.processes.append(self.enter_context(background(*arguments, stdin=subprocess.DEVNULL, **options)))
        return self.processes[-1]

    def start_database(self):
        port = self._config["database"]["port"] = next(self._ports)
        (self.folder / "database").mkdir()
        options = ("--dbpath", "database", "--nounixsocket", "--wiredTigerCacheSizeGB", "0.25")
        _await_port(port, self.start("mongodb", "mongod", "--bind_ip", LOOPBACK, "--port", str(port), *options))

    def start_queue(self):
        queue, mapper_port = self._config["process_queue"], next(self._ports)
        queue["port"] = next(self._ports)
        settings = "default_user = {username}\ndefault_pass = {password}\n".format(**queue["credentials"])
        (self.folder / "rabbitmq.conf").write_text(settings)
        env = {
            "PATH": os.environ["PATH"],
            "HOME": self.folder,
            "ERL_EPMD_ADDRESS": LOOPBACK,
            "ERL_EPMD_PORT": str(mapper_port),
            "ERL_FLAGS": "-kernel inet_dist_use_interface {127,0,0,1}",
            "RABBITMQ_NODENAME": "profiler@localhost",
            "RABBITMQ_NODE_IP_ADDRESS": LOOPBACK,
            "RABBITMQ_NODE_PORT": str(queue["port"]),
            "RABBITMQ_DIST_PORT": str(next(self._ports)),
            "RABBITMQ_CONF_ENV_FILE": self.folder / "rabbitmq-env.conf",
            "RABBITMQ_CONFIG_FILE": self.folder / "rabbitmq.conf",
            "RABBITMQ_ENABLED_PLUGINS_FILE": self.folder / "plugins",
            "RABBITMQ_MNESIA_BASE": self.folder / "queues",
            "RABBITMQ_LOG_BASE": self.folder / "logs/rabbitmq",
        }
        # Erlang would start its port mapper as a daemon that outlives the test.
        _await_port(mapper_port, self.start("epmd", "epmd", env=env))
        _await_port(queue["port"], self.start("rabbitmq", RABBITMQ, env=env))

    def start_workers(self, executable, count):
        queue = "amqp://{credentials[username]}:{credentials[password]}@{address}:{port}"
        queue = queue.format(**self._config["process_queue"])
        database = "mongodb://{address}:{port}".format(**self._config["database"])
        worker = (executable, "worker", "--queue", queue, "--database", database)
        log = self.folder / f"{executable}.log"
        for process in [self.start(executable, *worker) for _ in range(count)]:
            wait_for(lambda: log.read_bytes().count(b"Starting consuming") >= count, process)

    def start_server(self):
        """From a copy of `ocrd`, so that registering the profiler leaves the installed one as it is."""
        shutil.copytree(Path(ocrd.__file__).parent, self.folder / "install/ocrd")
        paths = filter(None, (str(self.folder / "install"), os.environ.get("PYTHONPATH")))
        env = self.env | {"PYTHONPATH": os.pathsep.join(paths)}
        subprocess.run((sys.executable, "-m", "ocrd_profiler.processor.register"), env=env, check=True, timeout=300)
        (self.folder / "server.yaml").write_text(yaml.safe_dump(self._config))
        port = next(self._ports)
        server = ("ocrd", "network", "processing-server", "server.yaml", "--address", f"{LOOPBACK}:{port}")
        _await_port(port, self.start("server", *server, env=env))
        self.env["OCRD_NETWORK_SERVER_ADDR_PROCESSING"] = f"http://{LOOPBACK}:{port}"

    def listening_addresses(self):
        parents = [psutil.Process(process.pid) for process in self.processes if process.poll() is None]
        addresses = set()
        for process in (*parents, *(child for parent in parents for child in parent.children(recursive=True))):
            with suppress(psutil.NoSuchProcess):
                addresses |= {end.laddr.ip for end in process.net_connections() if end.status == psutil.CONN_LISTEN}
        return addresses

    def log_tails(self):
        tails = {log: log.read_text(errors="replace").splitlines()[-15:] for log in sorted(self.folder.rglob("*.log"))}
        return "\n".join(line[:400] for log, tail in tails.items() if tail for line in (f"--- {log}", *tail))


def _is_free(port):
    with suppress(OSError), socket.create_server((LOOPBACK, port)):
        return True
    return False


def _await_port(port, process):
    def listens():
        with socket.socket() as client:
            return client.connect_ex((LOOPBACK, port)) == 0

    wait_for(listens, process)
