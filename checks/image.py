"""Build the Dockerfile with buildah, and run the main job in the image: not as root, with no home and no network.

The one argument is the base: an image's name, or `stand-in`. Without it, the base is the Dockerfile's own, or the
stand-in if that can't be pulled. All that is built is removed at the end.
"""

import os
import re
import sys
import tempfile
from pathlib import Path

from . import main_job, stand_in
from .buildah import Buildah

ROOT = Path(__file__).resolve().parent.parent
IMAGE = "localhost/ocrd_profiler"
# No account of the image has this ID.
USER = 54321


def main(wanted: str = "") -> None:
    if os.geteuid():
        sys.exit("This check needs root, for debootstrap and chroot")
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        buildah = Buildah(scratch / "store")
        base = get_base(buildah, wanted, scratch / "debian")
        print(f"Building the Dockerfile on {base}", flush=True)
        buildah("build", "--pull-never", f"--build-arg=DOCKER_BASE_IMAGE={base}", f"--tag={IMAGE}", ROOT)
        bare, built = (buildah("from", "--pull-never", image) for image in (base, IMAGE))
        check_compilers(Path(buildah("mount", bare)), Path(buildah("mount", built)))
        check_main_job(buildah, built, scratch / "sample")
        print(f"The image adds no compiler to {base}, and user {USER} has corrected the sample by its scans in it")


def get_base(buildah: Buildah, wanted: str, folder: Path) -> str:
    """Bring the base into the store, and return its name."""
    if wanted != "stand-in":
        (default,) = re.findall(r"^ARG DOCKER_BASE_IMAGE=(.+)", (ROOT / "Dockerfile").read_text(), re.M)
        try:
            buildah("pull", "--quiet", wanted or default)
            return wanted or default
        except SystemExit as failure:
            if wanted:
                raise
            print(failure, file=sys.stderr)
    print("Making a stand-in for ocrd/core", flush=True)
    stand_in.build(buildah, folder)
    return stand_in.NAME


def check_compilers(base: Path, image: Path) -> None:
    """ocrd/core has a C compiler of its own, so only those count that the image adds."""
    if added := _compilers(image) - _compilers(base):
        sys.exit(f"The image adds a compiler to its base: {', '.join(sorted(added))}")


def _compilers(root: Path) -> set[str]:
    files = (Path(folder, name) for folder, _, names in os.walk(root) for name in names)
    pattern = re.compile(r"cc1(plus)?|(gcc|g\+\+|clang)(-\d+)?")
    return {str(path.relative_to(root)) for path in files if pattern.fullmatch(path.name)}


def check_main_job(buildah: Buildah, container: str, workspace: Path) -> None:
    main_job.copy_sample(workspace)
    for path in (workspace, *workspace.rglob("*")):
        os.chown(path, USER, USER)
    # Unlike Docker, buildah mounts the image's own empty volume over the folder that it is given.
    buildah("config", "--volume=/data-", container)
    options = (f"--user={USER}:{USER}", "--env=HOME=/nonexistent", f"--volume={workspace}:/data")
    for command in main_job.COMMANDS:
        buildah("run", *options, container, "--", *command, offline=True)
    main_job.check_output(workspace)


if __name__ == "__main__":
    main(*sys.argv[1:])
