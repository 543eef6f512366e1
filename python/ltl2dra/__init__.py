"""Translates LTL to small automata over infinite words and finite traces.

All algorithms run in one Node process, which comes with the package and starts on first use.
"""

from ._automaton import Automaton, Edge, Label, Step
from ._errors import InputError, InputWarning, LimitError, Position, VerificationError
from ._functions import (
    complement,
    convert,
    counterexample,
    equivalent,
    intersect,
    minimize,
    read_hoa,
    separating_word,
    translate,
    unite,
)
from ._monitor import Monitor, monitor
from ._questions import (
    Answer,
    Probability,
    check_equiv,
    check_implies,
    check_model,
    check_sat,
    check_valid,
    probability,
)

__all__ = [
    "Answer",
    "Automaton",
    "Edge",
    "InputError",
    "InputWarning",
    "Label",
    "LimitError",
    "Monitor",
    "Position",
    "Probability",
    "Step",
    "VerificationError",
    "check_equiv",
    "check_implies",
    "check_model",
    "check_sat",
    "check_valid",
    "complement",
    "convert",
    "counterexample",
    "equivalent",
    "intersect",
    "minimize",
    "monitor",
    "probability",
    "read_hoa",
    "separating_word",
    "translate",
    "unite",
]
