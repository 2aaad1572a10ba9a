"""Fit the packs and the weights from the data that `sources.toml` lists. Run a module as `python -m training.fit`."""
