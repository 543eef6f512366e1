"""The automaton: a plain value around our JSON, which walks without Node."""

from __future__ import annotations

import json
import operator
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple, TypedDict, cast

from ._errors import InputError, LimitError
from ._letters import Letter, Valuation, true_names
from ._server import server

#: Steps are remembered, up to this many.
_MAX_KNOWN_STEPS = 1 << 17
_SETS = (set, list, tuple)


class _EdgeData(TypedDict):
    label: str
    target: int
    marks: list[int]


class _StateData(TypedDict, total=False):
    name: str
    accepting: bool
    edges: list[_EdgeData]
    jumps: list[int]


class _AcceptanceData(TypedDict, total=False):
    name: str
    sets: int
    condition: str


class _Data(TypedDict, total=False):
    words: str
    name: str
    propositions: list[str]
    acceptance: _AcceptanceData
    stateBased: bool
    initial: list[int]
    aliases: list[list[str]]
    states: list[_StateData]


class Step(NamedTuple):
    #: The state that the transition leads to.
    state: int
    #: Its acceptance sets; with marks on states, those of the state that it leaves.
    marks: tuple[int, ...]


@dataclass(frozen=True)
class Label:
    """The letters that an edge reads. As a string it is a formula, such as `req & !ack`."""

    _automaton: Automaton = field(repr=False)
    _state: int
    _index: int

    def holds(self, letter: Letter) -> bool:
        edge = self._automaton._state(self._state)["edges"][self._index]
        return self._automaton._valuation(letter).satisfies(edge["label"])

    def __str__(self) -> str:
        return self._automaton._labels[self._state][self._index]

    def __repr__(self) -> str:
        return f"<Label {self}>"


class Edge(NamedTuple):
    label: Label
    target: int
    marks: tuple[int, ...]


class Automaton:
    """An immutable automaton, from `translate` or `read_hoa`. States are numbered from 0.

    Two are equal if they are the same state by state; `equivalent` compares languages.
    """

    def __init__(self, _json: str) -> None:
        self._json = _json
        self._steps: dict[tuple[int, frozenset[str]], Step | None] = {}
        self._successors: dict[tuple[int, frozenset[str]], tuple[Step, ...]] = {}

    def __reduce__(self) -> tuple[type[Automaton], tuple[str]]:
        # Only the JSON is stored, which every later release reads.
        return Automaton, (self._json,)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Automaton) and self._json == other._json

    def __hash__(self) -> int:
        return hash(self._json)

    def __repr__(self) -> str:
        condition = "finite traces" if self.accepting is not None else self.acceptance_name or self.acceptance
        return f"<Automaton {self.name!r}: {self.states} state{'' if self.states == 1 else 's'}, {condition}>"

    @cached_property
    def _data(self) -> _Data:
        return cast(_Data, json.loads(self._json))

    @cached_property
    def _labels(self) -> list[list[str]]:
        return cast("list[list[str]]", server.call("labels", {}, self._json))

    @cached_property
    def _accepting(self) -> frozenset[int]:
        return frozenset(i for i, state in enumerate(self._data["states"]) if state.get("accepting"))

    def _state(self, state: int) -> _StateData:
        if not hasattr(state, "__index__") or not 0 <= operator.index(state) < self.states:
            raise InputError(f"there is no state {state!r}")
        return self._data["states"][state]

    def _valuation(self, letter: Letter) -> Valuation:
        return Valuation(letter, self._data["propositions"], self._data.get("aliases", ()))

    @property
    def name(self) -> str | None:
        """The formula, or the `name:` of the file."""
        return self._data.get("name")

    @property
    def propositions(self) -> tuple[str, ...]:
        """In order of first appearance in the formula, or as the file lists them."""
        return tuple(self._data["propositions"])

    @property
    def states(self) -> int:
        """The number of states."""
        return len(self._data["states"])

    @property
    def initial(self) -> int:
        """The initial state. An automaton from a file may have none or several; see `initial_states`."""
        if len(self._data["initial"]) != 1:
            raise InputError("this automaton has not just one initial state; use initial_states, or convert it")
        return self._data["initial"][0]

    @property
    def initial_states(self) -> tuple[int, ...]:
        """All states in which a run may start."""
        return tuple(self._data["initial"])

    @property
    def acceptance(self) -> str:
        """The condition as HOA writes it, such as `Inf(0)`."""
        return self._data["acceptance"]["condition"]

    @property
    def acceptance_name(self) -> str | None:
        """HOA's `acc-name`, such as `Rabin 1`."""
        return self._data["acceptance"].get("name")

    @property
    def sets(self) -> int:
        """The number of acceptance sets."""
        return self._data["acceptance"]["sets"]

    @property
    def state_based(self) -> bool:
        """Whether the marks are written on states."""
        return self._data["stateBased"]

    @property
    def accepting(self) -> frozenset[int] | None:
        """Only for an automaton over finite traces: the states in which an accepted trace ends."""
        return self._accepting if "words" in self._data else None

    @property
    def state_names(self) -> tuple[str, ...] | None:
        """The names of the states, with `state_labels` or from the file."""
        names = tuple(state.get("name", "") for state in self._data["states"])
        return names if any(names) else None

    def step(self, state: int, letter: Letter) -> Step | None:
        """The next state and the marks seen, or None where there is no edge. Raises where there is a choice."""
        if type(letter) is not frozenset:
            letter = frozenset(letter) if type(letter) in _SETS else true_names(letter, self._data["propositions"])
        try:
            return self._steps[state, letter]
        except (KeyError, TypeError):
            pass
        steps = self.successors(state, letter)
        if len(steps) > 1:
            raise InputError(f"state {state} has several successors on this letter; use successors, or epsilon=True")
        found = self._steps[state, letter] = steps[0] if steps else None
        return found

    def successors(self, state: int, letter: Letter) -> list[Step]:
        """All steps that read the letter. Names that the automaton lacks are ignored."""
        names = frozenset(letter) if type(letter) in (frozenset, *_SETS) else true_names(letter, self.propositions)
        edges = self._state(state)["edges"]
        steps = self._successors.get((state, names))
        if steps is None:
            if len(self._successors) >= _MAX_KNOWN_STEPS:
                self._successors, self._steps = {}, {}
            valuation = self._valuation(names)
            taken = (edge for edge in edges if valuation.satisfies(edge["label"]))
            steps = self._successors[state, names] = tuple(Step(edge["target"], tuple(edge["marks"])) for edge in taken)
        return list(steps)

    def jumps(self, state: int) -> list[int]:
        """The states that `state` may move to without a letter, in an automaton made with `epsilon`."""
        return list(self._state(state).get("jumps", ()))

    def edges(self, state: int) -> list[Edge]:
        """The edges that leave a state."""
        edges = self._state(state)["edges"]
        return [Edge(Label(self, state, i), edge["target"], tuple(edge["marks"])) for i, edge in enumerate(edges)]

    def accepts(self, word: str | Iterable[Letter], cycle: Iterable[Letter] = ()) -> bool:
        """Whether it accepts a word such as `a & !b; cycle{b}`, or a list of letters and then `cycle` for ever."""
        looped = [sorted(true_names(letter, self.propositions)) for letter in cycle]
        if isinstance(word, str) and not looped:
            return cast(bool, server.call("accepts", {}, self._json, word))
        if isinstance(word, str) or not isinstance(word, Iterable):
            raise InputError("expected a word as a string, or as a list of letters and perhaps a cycle")
        prefix = [sorted(true_names(letter, self.propositions)) for letter in word]
        return cast(bool, server.call("accepts", {}, self._json, {"prefix": prefix, "cycle": looped}))

    def to_hoa(self) -> str:
        """HOA text, as the commands print it."""
        return cast(str, server.call("toHoa", {}, self._json))

    def to_json(self) -> str:
        """One line of JSON, which `read_hoa` reads back."""
        return self._json

    def to_dot(self) -> str:
        """A drawing in Graphviz's language."""
        return cast(str, server.call("toDot", {}, self._json))

    def to_svg(self) -> str:
        """A picture. Raises a LimitError if the automaton is too large to draw."""
        return cast(str, server.call("toSvg", {}, self._json))

    def _repr_svg_(self) -> str | None:
        """Jupyter falls back on the text where this is None."""
        try:
            return self.to_svg()
        except LimitError:
            return None


def json_of(automaton: Automaton) -> str:
    if not isinstance(automaton, Automaton):
        raise InputError(f"expected an automaton from translate or read_hoa, but found {type(automaton).__name__}")
    return automaton.to_json()
