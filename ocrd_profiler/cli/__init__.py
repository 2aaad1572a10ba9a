"""`profile-ocr`, the commands for people. `main` is the group, and each other module is one command."""
