"""The typefaces that text is set in, fetched on first use into build/fonts."""

import subprocess
import tarfile
import tempfile
import unicodedata
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from fontTools.ttLib import TTFont

from ocrd_profiler.errors import ProfilerError

from ..sources import BUILD

SMALL_E_ABOVE = "\N{COMBINING LATIN SMALL LETTER E}"
STAND_INS = {SMALL_E_ABOVE: "\N{COMBINING DIAERESIS}", "ꝛ": "r", "⸗": "-"}


@dataclass(frozen=True)
class Typeface:
    file: str
    package: str
    """An npm package (it starts with @) or a Debian one."""

    @cache  # noqa: B019 (typefaces are constants)
    def path(self) -> Path:
        target = BUILD / "fonts" / self.file
        if not target.exists():
            installed = next(Path("/usr/share/fonts").rglob(self.file), None)
            if installed:
                return installed
            font = _download(self)
            target.parent.mkdir(parents=True, exist_ok=True)
            target.write_bytes(font)
        return target


# The @fontsource packages of the first four are subsets that lack the long s; these hold the whole fonts.
MAGUNTIA = Typeface("UnifrakturMaguntia_400Regular.ttf", "@expo-google-fonts/unifrakturmaguntia@0.4.1")
COOK = Typeface("UnifrakturCook_700Bold.ttf", "@expo-google-fonts/unifrakturcook@0.4.1")
FELL = Typeface("IMFellEnglish_400Regular.ttf", "@expo-google-fonts/im-fell-english@0.4.0")
BLANKENBURG = Typeface("Blankenburg_UNZ1A.ttf", "fonts-blankenburg")
GARAMOND = Typeface("EBGaramond12-Regular.otf", "fonts-ebgaramond")
OLD_STANDARD = Typeface("OldStandard-Regular.ttf", "fonts-oldstandard")
LIBERATION = Typeface("LiberationSerif-Regular.ttf", "fonts-liberation")
DEJAVU = Typeface("DejaVuSerif.ttf", "fonts-dejavu-core")


def run_tool(*command: str, cwd: Path | None = None, env: dict[str, str] | None = None) -> str:
    """A program's output, or a ProfilerError with the last thing it said."""
    try:
        done = subprocess.run(command, cwd=cwd, env=env, capture_output=True, encoding="utf-8")
    except FileNotFoundError:
        raise ProfilerError(f"{command[0]} is not installed") from None
    if done.returncode:
        raise ProfilerError(f"{' '.join(command)} failed: {' '.join(done.stderr.split())[-300:]}")
    return done.stdout


def _download(typeface: Typeface) -> bytes:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        if typeface.package.startswith("@"):
            run_tool("npm", "pack", typeface.package, cwd=folder)
            with tarfile.open(next(folder.glob("*.tgz"))) as archive:
                member = archive.extractfile(next(m for m in archive if m.name.endswith("/" + typeface.file)))
                assert member
                return member.read()
        run_tool("apt-get", "download", typeface.package, cwd=folder)
        run_tool("dpkg", "--extract", str(next(folder.glob("*.deb"))), name)
        return next(folder.rglob(typeface.file)).read_bytes()


@cache
def _glyphs(font: Path) -> frozenset[str]:
    with TTFont(font) as tables:
        return frozenset(map(chr, tables.getBestCmap())) | {" ", "\n"}


def with_stand_ins(text: str, font: Path) -> str:
    """The text as this font can show it: ä for aͤ and the like, where it has no better."""
    absent = {ord(sign): other for sign, other in STAND_INS.items() if sign not in _glyphs(font)}
    return unicodedata.normalize("NFC", text.translate(absent))


def missing_glyphs(text: str, font: Path) -> set[str]:
    return set(with_stand_ins(text, font)) - _glyphs(font)
