"""The sample's pages with the paths of their scans."""

from dataclasses import replace

from model_books import ROOT, sample_pages

PAGES = [replace(page, image=str(ROOT / f"tests/sample/IMG/{n:04}.png")) for n, page in enumerate(sample_pages(), 1)]
