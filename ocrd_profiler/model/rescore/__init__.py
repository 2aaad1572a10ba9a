"""Rescore."""
