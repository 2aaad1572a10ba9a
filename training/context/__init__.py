"""Train the context models that docs/method.md describes."""
