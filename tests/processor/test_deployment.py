"""What can be checked of a deployment without Docker or a server."""

import json
import re
from pathlib import Path
from types import SimpleNamespace

import pytest
import yaml
from click.testing import CliRunner
from ocrd_network.runtime_data.config_parser import validate_and_load_config

from ocrd_profiler.processor import register, worker
from ocrd_profiler.processor.command import command
from ocrd_profiler.processor.profiler import Profiler

ROOT = Path(__file__).parents[2]
DOCKERFILE = (ROOT / "Dockerfile").read_text()
SERVICES = yaml.safe_load((ROOT / "docs/compose.yaml").read_text())["services"]


def test_registering_renews_our_entry_and_keeps_the_others(tmp_path):
    other = {"ocrd-dummy": {"executable": "ocrd-dummy"}}
    tools = tmp_path / "ocrd-all-tool.json"
    tools.write_text(json.dumps(other | {"ocrd-profiler": {"executable": "ocrd-profiler"}}))
    tools.chmod(0o644)
    assert CliRunner().invoke(register.command, [str(tools)]).exit_code == 0
    assert json.loads(tools.read_text()) == other | {"ocrd-profiler": Profiler(None).ocrd_tool}
    assert tools.stat().st_mode & 0o777 == 0o644


@pytest.mark.parametrize("content", [None, "", "[]", '{"version": "1.0", "tools": {}}'])
def test_registering_refuses_a_file_that_is_no_list_of_tools(tmp_path, content):
    path = tmp_path / "other.json"
    if content is not None:
        path.write_text(content)
    result = CliRunner().invoke(register.command, [str(path)])
    (line,) = result.output.splitlines()
    assert result.exit_code == 1 and str(path) in line
    assert (path.read_text() if path.exists() else None) == content


def test_a_worker_waits_for_a_mets_server_that_is_still_starting(monkeypatch):
    answers, unheard_at_start = [False, False, True], []
    monkeypatch.setattr(worker, "sync_db_get_workspace", lambda **_: SimpleNamespace(mets_server_url="book.sock"))
    monkeypatch.setattr(worker, "is_mets_server_running", lambda *_: answers.pop(0))
    monkeypatch.setattr(worker.ProcessingWorker, "process_message", lambda *_: unheard_at_start.append(len(answers)))
    worker.Worker.__new__(worker.Worker).process_message(SimpleNamespace(path_to_mets="book/mets.xml"))
    assert unheard_at_start == [0]


def test_the_image_is_named_after_the_project_and_labelled_with_its_address():
    assert f"\nDOCKER_TAG ?= {SERVICES['profiler']['image']}\n" in (ROOT / "Makefile").read_text()
    assert f'\nname = "{SERVICES["profiler"]["image"]}"\n' in (ROOT / "pyproject.toml").read_text()
    assert f"\nARG VCS_URL={json.loads((ROOT / 'ocrd-tool.json').read_text())['git_url']}\n" in DOCKERFILE


def test_the_image_lists_the_tool_and_has_no_command_of_its_own():
    assert f"-m {register.__name__}\n" in DOCKERFILE
    assert not re.search("^(ENTRYPOINT|CMD)", DOCKERFILE, re.M)


def test_a_worker_that_is_not_root_gets_no_folder_that_is_roots():
    assert SERVICES["profiler"]["working_dir"] == "/tmp"
    assert [volume["bind"] for volume in SERVICES["profiler"]["volumes"]] == [{"create_host_path": False}] * 3


def test_the_servers_configuration_names_the_services_of_the_compose_file():
    config = validate_and_load_config(str(ROOT / "docs/server.yaml"))
    for part, service in (("process_queue", "rabbitmq"), ("database", "mongodb")):
        assert "{address}:{port}:{port}".format(**config[part]) in SERVICES[service]["ports"]


def test_a_workers_bad_address_is_refused():
    result = CliRunner().invoke(command, ["worker", "--queue", "nonsense", "--database", "nonsense"])
    assert result.exit_code == 2 and "--queue" in result.output.splitlines()[-1]
