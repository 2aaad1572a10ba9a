"""The former name of `tokenise`."""

from .tokenise import MAX_TOKEN_LENGTH

__all__ = ["MAX_TOKEN_LENGTH"]
