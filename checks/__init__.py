"""Checks that need more than the tests do: a fresh install, or the programs of other projects."""
