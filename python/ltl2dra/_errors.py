"""The exceptions. They pickle, so they can come back from a worker process."""

from typing import NamedTuple


class Position(NamedTuple):
    """A place in a text. Both count from 1."""

    line: int
    column: int


class InputError(ValueError):
    """A formula, automaton, word, file or option that cannot be used."""

    def __init__(self, message: str, position: Position | None = None, file: str | None = None) -> None:
        place = ":".join(str(part) for part in (file, *(position or ())) if part is not None)
        super().__init__(f"{place}: {message}" if place else message)
        #: The text without its place.
        self.message = message
        #: Set when the fault lies in a text, and so are `line` and `column`.
        self.position = position
        self.line = position.line if position else None
        self.column = position.column if position else None
        #: Set when that text is a file's.
        self.file = file


class LimitError(RuntimeError):
    """The work was given up at a limit. Later calls work as usual."""

    def __init__(self, message: str, limit: str = "size") -> None:
        super().__init__(message)
        #: The option `timeout`, `max_states` or `max_memory`, or one of the fixed limits `nesting` and `size`.
        self.limit = limit


class VerificationError(RuntimeError):
    """`verify` found a word on which the automaton and the formula differ."""

    def __init__(self, message: str, word: str = "") -> None:
        super().__init__(message)
        self.word = word


class NoAutomatonError(ValueError):
    """The language has no automaton of the wanted type."""


class InputWarning(UserWarning):
    """Something that is allowed, but may not be what was meant."""
