"""The options that only `batch` has."""

from dataclasses import dataclass


@dataclass(frozen=True)
class BatchOptions:
    download: bool = False
    image_group: str = ""
    """The group from which scans are fetched. Without one, the size decides."""
    requests_per_host: int = 2
    base_url: str = ""
    """Where a book's output folder will be published. `{book}` stands for its name."""
