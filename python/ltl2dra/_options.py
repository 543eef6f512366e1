"""The keyword arguments: those of the TypeScript library, in snake_case."""

import math
from collections.abc import Mapping, Sequence
from functools import cache
from typing import Literal, TypedDict

from ._errors import InputError
from ._letters import plain_row


class Limits(TypedDict, total=False):
    #: Seconds of wall-clock time. No limit by default.
    timeout: float
    #: States of the result.
    max_states: int
    #: Megabytes.
    max_memory: float


class SyntaxOptions(Limits, total=False):
    #: "spot" by default.
    syntax: Literal["spot", "owl", "lbt", "prism", "spin", "smv"]
    #: Values for the open constants of a property file, the macros of a Promela model, or words in a formula over data.
    const: Mapping[str, str | float | bool]


class ParseOptions(SyntaxOptions, total=False):
    #: Whether a plain X holds at the last step of a finite trace ("weak", the default) or not.
    next: Literal["weak", "strong"]
    #: The folder that Promela's #include starts from. Without it no file is read.
    include_from: str


class TraceOptions(ParseOptions, total=False):
    #: On finite traces: judge the empty trace like any other, and do not reject it.
    empty_word: bool
    #: On finite traces: judge the formula at the last step.
    at_end: bool


class MinimizeOptions(Limits, total=False):
    #: How hard to search for a smaller result; "normal" by default.
    effort: Literal["fast", "normal", "max"]
    #: Put the marks on states, not on edges.
    state_based: bool
    #: Give every state an edge for every letter.
    complete: bool
    #: Name each state by what remains of the formula there.
    state_labels: bool


class AutomatonOptions(MinimizeOptions, total=False):
    #: "dra" by default. "dfa" reads finite traces.
    type: Literal["dra", "dgra", "dsa", "dpa", "dela", "ldba", "nba", "gfm", "dfa"]
    #: "auto" by default: the smallest that the toolkit finds. The others follow a paper each.
    construction: Literal["auto", "safra", "rabinizer", "fg", "kini", "morgenstern", "tableau", "elementary"]
    #: Generalized Büchi for "ldba" and "nba"; generalized Rabin for "dra".
    generalized: bool
    #: For "ldba": jumps that read no letter, so that `step` never has a choice.
    epsilon: bool
    #: For "dpa": which colour decides; "min odd" by default.
    parity: Literal["min odd", "min even", "max odd", "max even"]
    #: For "dpa": give every edge exactly one colour.
    colored: bool
    #: Turn every optimisation off.
    raw: bool
    #: Optimisations to turn off; `ltl2dra --disable help` lists them.
    disable: Sequence[str]


class TranslateOptions(AutomatonOptions, TraceOptions, total=False):
    #: Prove the result equivalent to the formula, or raise a VerificationError.
    verify: bool


class MonitorOptions(ParseOptions, total=False):
    #: Take the trace so far for the whole.
    finite: bool
    #: What a value is that a row lacks: an "error" where the verdict depends on it, a "false" comparison, or the last
    #: value ("hold"). Without this it is an error too, but a plain name that a row lacks is false.
    missing: Literal["error", "false", "hold", False]


class QuestionOptions(TraceOptions, total=False):
    #: Ask about finite traces.
    finite: bool


class ProbabilityOptions(SyntaxOptions, total=False):
    #: For a bare formula: over the worst strategy or the best, which is the default.
    optimum: Literal["min", "max"]
    #: The type of the automaton to use; "dgra" by default.
    via: Literal["dgra", "dra", "ldba", "gfm"]
    #: Find a controller too.
    strategy: bool


@cache
def _camel_case(name: str) -> str:
    first, *rest = name.split("_")
    return first + "".join(word.title() for word in rest)


def encode(options: Mapping[str, object], kind: type) -> dict[str, object]:
    """The options as the server takes them. None, and a timeout that is infinite, leave the default."""
    encoded: dict[str, object] = {}
    for name, value in options.items():
        wanted = kind.__annotations__.get(name)
        if wanted is None:
            raise TypeError(f"there is no option {name!r}; there are {', '.join(sorted(kind.__annotations__))}")
        if value is None or (name == "timeout" and value == math.inf):
            continue
        if wanted is bool and value not in (True, False):
            raise InputError(f"{name} must be True or False, not {value!r}")
        if name == "disable" and not isinstance(value, list | tuple):
            raise InputError(f"disable must be a list of names, not {value!r}")
        encoded[_camel_case(name)] = bool(value) if wanted is bool else plain_row(value) if name == "const" else value
    return encoded
