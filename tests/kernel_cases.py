"""What the kernels' property tests share."""

from hypothesis import settings

seeded = settings(max_examples=60, derandomize=True, deadline=None, database=None)
