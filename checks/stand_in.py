"""Make a base image from Debian that stands in for `ocrd/core` where that can't be pulled.

Like the real one, it has git, `ocrd` in a venv at /usr/local, and a logging configuration that writes to the working
folder. Unlike it, it has no C compiler. DEBIAN_MIRROR names a mirror, and pip gets the host's index and certificates.
"""

import os
import shutil
import ssl
import subprocess
import sys
from pathlib import Path

from .buildah import Buildah
from .commands import run

NAME = "localhost/ocrd-stand-in"
_SUITE = "bookworm"
_CERTIFICATES = "/etc/ssl/host-certificates.pem"
_SETUP = """
apt-get update
apt-get install --yes --no-install-recommends ca-certificates git python3-venv
apt-get clean
python3 -m venv /usr/local
/usr/local/bin/pip install --no-cache-dir --no-compile 'ocrd>=3,<4'
cp /usr/local/lib/python3*/site-packages/ocrd_utils/ocrd_logging.conf /etc
"""


def build(buildah: Buildah, root: Path) -> None:
    """Commit the image as NAME. `root` is a folder to work in."""
    run("debootstrap", "--variant=minbase", _SUITE, root, *os.environ.get("DEBIAN_MIRROR", "").split())
    environment = {"PATH": "/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin", "LANG": "C.UTF-8"}
    if certificates := _pip_setting("cert") or ssl.get_default_verify_paths().cafile:
        (root / "etc/ssl").mkdir(exist_ok=True)
        shutil.copy(certificates, f"{root}{_CERTIFICATES}")
        environment["PIP_CERT"] = _CERTIFICATES
    if index := _pip_setting("index-url"):
        environment["PIP_INDEX_URL"] = index
    container = buildah("from", "scratch")
    buildah("add", container, root, "/")
    buildah("config", *(f"--env={name}={value}" for name, value in environment.items()), container)
    buildah("run", "--env=DEBIAN_FRONTEND=noninteractive", container, "--", "sh", "-ec", _SETUP)
    buildah("commit", "--rm", container, NAME)


def _pip_setting(name: str) -> str:
    if value := os.environ.get(f"PIP_{name.upper().replace('-', '_')}"):
        return value
    command = (sys.executable, "-m", "pip", "config", "get", f"global.{name}")
    return subprocess.run(command, capture_output=True, text=True).stdout.strip()
