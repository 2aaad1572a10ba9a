"""`make figures` puts each benchmark's output into its own place on the page."""

from importlib.util import find_spec

from click.testing import CliRunner

from benchmarks import figures

PAGE = """Before.

<!-- python -m benchmarks.first a -->
| old |
<!-- end -->

Between.

<!-- python -m benchmarks.second -->
<!-- end -->
"""


def run(tmp_path, *words):
    (tmp_path / "page.md").write_text(PAGE)
    result = CliRunner().invoke(figures.main, [*words, "--page", str(tmp_path / "page.md")])
    return result, (tmp_path / "page.md").read_text()


def test_only_the_chosen_table_is_replaced(tmp_path, monkeypatch):
    monkeypatch.setattr(figures, "measured", lambda command: f"| {command} \\1 |\n")
    result, page = run(tmp_path, "first")
    assert result.exit_code == 0
    assert page == PAGE.replace("| old |\n", "\n| benchmarks.first a \\1 |\n\n")


def test_a_benchmark_that_fails_is_named_and_leaves_its_table(tmp_path):
    result, page = run(tmp_path)
    assert result.exit_code == 1 and "benchmarks.first a failed" in result.output
    assert page == PAGE


def test_every_command_on_the_real_page_is_a_benchmark():
    modules = [command.split()[0] for command in figures.commands(figures.PAGE.read_text(encoding="utf-8"))]
    assert modules and all(map(find_spec, modules))
