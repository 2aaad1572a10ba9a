"""Measure accuracy, speed and memory. Run a module as `python -m benchmarks.speed`."""
