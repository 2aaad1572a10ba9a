"""The adapted reader lies beside its profile, which loads without it too."""

import hashlib
import json
from dataclasses import replace

import pytest

from ocrd_profiler import Profile, ProfilerError, dump_profile, load_profile
from ocrd_profiler.formats import reader_file

PROFILE = Profile("full", {}, False, 0, None, (), (), (), (), {}, reader=b"weights")


@pytest.fixture
def path(tmp_path):
    (tmp_path / "profile.json").write_text(dump_profile(PROFILE))
    (tmp_path / "reader.safetensors").write_bytes(PROFILE.reader)
    return tmp_path / "profile.json"


def test_a_profile_names_its_reader_by_checksum_and_loads_it(path):
    assert json.loads(path.read_text())["reader"] == hashlib.sha256(b"weights").hexdigest()
    assert load_profile(path) == PROFILE


def test_a_profile_without_a_reader_takes_none_from_beside_it(path, caplog):
    path.write_text(dump_profile(replace(PROFILE, reader=None)))
    assert load_profile(path).reader is None and not caplog.text


@pytest.mark.parametrize(
    ("content", "cause"), [(None, "no such file"), (b"other", "damaged, or another"), (bytes(11), "larger than")]
)
def test_a_bad_reader_is_named_and_the_rest_loads(path, caplog, monkeypatch, content, cause):
    monkeypatch.setattr(reader_file, "MAX_BYTES", 10)
    reader = path.with_name("reader.safetensors")
    reader.unlink() if content is None else reader.write_bytes(content)
    assert load_profile(path) == replace(PROFILE, reader=None)
    assert f"{reader}: {cause}" in caplog.text


def test_a_key_that_is_no_checksum_is_refused(path):
    path.write_text(json.dumps(json.loads(path.read_text()) | {"reader": "../other"}))
    with pytest.raises(ProfilerError, match="not a profile: .reader must be a SHA-256"):
        load_profile(path)
