"""The checks of the wheel and the image fail when they should. Their make targets show that they can pass."""

import json

import pytest

from checks import image, main_job, stand_in


def make_files(root, *names):
    for name in names:
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).touch()
    return root


@pytest.mark.parametrize("compiler", ["usr/bin/g++-12", "usr/lib/gcc/x86_64-linux-gnu/12/cc1plus", "opt/bin/clang"])
def test_only_a_compiler_that_the_image_adds_counts(tmp_path, compiler):
    base = make_files(tmp_path / "base", "usr/bin/gcc")
    built = make_files(tmp_path / "image", "usr/bin/gcc", "usr/lib/libgcc_s.so.1")
    image.check_compilers(base, built)
    with pytest.raises(SystemExit) as failure:
        image.check_compilers(base, make_files(built, compiler))
    assert str(failure.value).endswith(f": {compiler}")


def test_the_stand_in_replaces_only_the_default_base_that_cant_be_pulled(tmp_path, monkeypatch):
    def unreachable(*_):
        raise SystemExit("no route")

    monkeypatch.setattr(stand_in, "build", lambda *_: None)
    assert "/ocrd/core:" in image.get_base(lambda *_: "", "", tmp_path)
    assert image.get_base(unreachable, "", tmp_path) == stand_in.NAME
    assert image.get_base(lambda *_: pytest.fail("pulled"), "stand-in", tmp_path) == stand_in.NAME
    with pytest.raises(SystemExit, match="no route"):
        image.get_base(unreachable, "own/base", tmp_path)


def test_a_run_that_has_not_read_the_scans_fails_for_that(tmp_path):
    output = make_files(tmp_path / "CORRECTED", "report.html", "fulltext.pdf")
    for page in (main_job.SAMPLE / "OCR").iterdir():
        (output / page.name).write_text("corrected:true")
    (output / "changes.tsv").write_text("P1\tw1\tcine\teine\t0.9\n")
    (output / "profile.json").write_text(json.dumps({"ocr_errors": ["e:c"], "problems": [], "scan_coverage": None}))
    with pytest.raises(SystemExit, match="lacks: the scans' evidence$"):
        main_job.check_output(tmp_path)
