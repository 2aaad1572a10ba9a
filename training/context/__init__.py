"""Train the context models that docs/context.md describes."""
