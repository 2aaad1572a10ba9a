"""Scripts that build packs, fit weights and measure. Run them as `python -m scripts.NAME`."""
