"""`profile-ocr`, the commands for people. `main` is the group, and each command has a module of its name."""

from ..windows import refuse_windows

refuse_windows()
