"""Small books, and calls of `profile-ocr run` and `batch`."""

import csv
import os
import subprocess
import sys
from pathlib import Path

from click.testing import CliRunner
from page_samples import simple_page

from ocrd_profiler.cli.main import main

RECORD = ".profile-ocr.json"
PAGE = "application/vnd.prima.page+xml"
TRUE = """Am Abend kam der alte Mann nach Hauſe,
und ſeine Frau war ſchon in dem Garten.
Sie ſprachen lange von den Kindern."""
OCR = TRUE.replace("Garten", "Gartcn")


def alto(text):
    lines = ("<SP/>".join(f'<String CONTENT="{word}"/>' for word in line.split()) for line in text.split("\n"))
    block = "".join(f"<TextLine>{line}</TextLine>" for line in lines)
    return f"<alto><Layout><Page><PrintSpace><TextBlock>{block}</TextBlock></PrintSpace></Page></Layout></alto>"


def hocr(text):
    lines = "".join(f'<span class="ocr_line">{line}</span>' for line in text.split("\n"))
    return f'<html><body><div class="ocr_page">{lines}</div></body></html>'


def write(name, content):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_text(content, encoding="utf-8")
    return name


def read(name, folder="profiled"):
    return Path(folder, name).read_text(encoding="utf-8-sig")


def run(*arguments, status=0, command="run", input=None):
    result = CliRunner().invoke(main, [command, "--language", "de", *arguments], input, catch_exceptions=False)
    assert result.exit_code == status, result.output
    return result.output


def batch(*arguments, **more):
    return run(*arguments, command="batch", **more)


def start(*arguments, before="", **more):
    """The program in a process of its own, after the Python statements `before`."""
    script = f"{before}\nfrom ocrd_profiler.cli.main import main\nmain()"
    environment = os.environ | {"PYTHONPATH": str(Path(__file__).parent.parent)}
    return subprocess.Popen([sys.executable, "-c", script, *arguments, "--language", "de"], env=environment, **more)


def rows():
    """books.tsv by book, in its order."""
    return {row["book"]: row for row in csv.DictReader(read("books.tsv").splitlines(), delimiter="\t")}


def listing(folder="profiled"):
    return sorted(path.relative_to(folder).as_posix() for path in Path(folder).rglob("*") if path.name != RECORD)


def contents(folder):
    return {path: path.read_bytes() for path in Path(folder).rglob("*") if path.is_file()}


def mets(groups, metadata=""):
    """`groups` has each group's files as (page, media type, address)."""
    sections, pointers = "", {}
    for group, files in groups.items():
        sections += f'<fileGrp USE="{group}">'
        for number, (page, mimetype, address) in enumerate(files):
            sections += f'<file ID="{group}{number}" MIMETYPE="{mimetype}"><FLocat xlink:href="{address}"/></file>'
            pointers[page] = pointers.get(page, "") + f'<fptr FILEID="{group}{number}"/>'
        sections += "</fileGrp>"
    pages = "".join(f'<div TYPE="page" ID="{page}">{files}</div>' for page, files in pointers.items() if page)
    return (
        f'<mets xmlns="http://www.loc.gov/METS/" xmlns:xlink="http://www.w3.org/1999/xlink">{metadata}'
        f'<fileSec>{sections}</fileSec><structMap TYPE="PHYSICAL"><div>{pages}</div></structMap></mets>'
    )


def workspace(folder, **groups):
    """Each group is a list of the pages' texts."""
    listed = {}
    for group, texts in (groups or {"OCR": [OCR]}).items():
        for number, text in enumerate(texts, 1):
            write(f"{folder}/{group}/{number}.xml", simple_page(text))
            listed.setdefault(group, []).append((f"P{number}", PAGE, f"{group}/{number}.xml"))
    write(f"{folder}/mets.xml", mets(listed))
    return folder
