import sys
from textwrap import dedent

from processor_runs import command, listed

START = """
import sys
from ocrd_profiler.processor.deferred_imports import DEFERRED, deferring_imports
"""


def python(folder, script, *arguments):
    done = command(folder, sys.executable, "-c", START + dedent(script), *arguments)
    assert done.returncode == 0, done.stderr
    return done.stdout.strip()


def test_a_run_loads_none_of_the_deferred_modules(workspace):
    script = """
        from ocrd_profiler.processor.cli import main
        try:
            main()
        finally:
            print(sorted(DEFERRED.keys() & sys.modules.keys()))
    """
    assert python(workspace, script, "-I", "OCR", "-O", "OUT") == "[]"
    assert listed(workspace)


def test_a_deferred_name_works_when_it_is_used(tmp_path):
    script = """
        with deferring_imports():
            from ocrd_validators import page_validator
        before = "shapely" in sys.modules
        print(before, page_validator.Polygon([(0, 0), (2, 0), (2, 3), (0, 3)]).area)
    """
    assert python(tmp_path, script) == "False 6.0"


def test_other_importers_and_other_names_get_the_real_thing(tmp_path):
    script = """
        import builtins
        original, later_release = builtins.__import__, {"__name__": "ocrd.new"}
        with deferring_imports():
            from shapely.validation import explain_validity
            exec("from shapely.geometry import Point, Polygon", later_release)
        print(type(explain_validity).__name__, type(later_release["Polygon"]).__name__, builtins.__import__ is original)
    """
    assert python(tmp_path, script) == "function type True"


def test_a_workers_bad_address_is_still_refused(tmp_path):
    done = command(tmp_path, "ocrd-profiler", "worker", "--queue", "nonsense", "--database", "nonsense")
    assert done.returncode == 2
    assert "--queue" in done.stderr.splitlines()[-1]
    assert "Traceback" not in done.stderr
