"""Making, combining and comparing automata."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple, cast

from ._automaton import Automaton, json_of
from ._formula import Formula
from ._keywords import AutomatonOptions, BoundOptions, Limits, MinimizeOptions, TraceOptions, TranslateOptions
from ._options import encode
from ._server import server

if TYPE_CHECKING:
    from collections.abc import Mapping, Sequence

    from typing_extensions import Unpack


def translate(formula: str | Formula, **options: Unpack[TranslateOptions]) -> Automaton:
    """An automaton for the formula: by default a small deterministic Rabin automaton with marks on transitions."""
    return Automaton(cast(str, server.call("translate", encode(options, TranslateOptions), formula)))


def read_hoa(text: str, **options: Unpack[Limits]) -> list[Automaton]:
    """All automata of a text in HOA, our JSON or another format that `hoafilt` reads."""
    return [Automaton(json) for json in cast("list[str]", server.call("readHoa", encode(options, Limits), text))]


def convert(automaton: Automaton, **options: Unpack[AutomatonOptions]) -> Automaton:
    """An equivalent automaton of the wanted type, determinised if that is needed."""
    return Automaton(cast(str, server.call("convert", encode(options, AutomatonOptions), json_of(automaton))))


def minimize(automaton: Automaton, **options: Unpack[MinimizeOptions]) -> Automaton:
    """A smaller equivalent automaton with the same kind of condition."""
    return Automaton(cast(str, server.call("minimize", encode(options, MinimizeOptions), json_of(automaton))))


def complement(automaton: Automaton, **options: Unpack[Limits]) -> Automaton:
    """A deterministic automaton for the words that the given one rejects."""
    return Automaton(cast(str, server.call("complement", encode(options, Limits), json_of(automaton))))


def intersect(first: Automaton, second: Automaton, **options: Unpack[Limits]) -> Automaton:
    """An automaton for the words that both accept. Propositions match by name."""
    return Automaton(cast(str, server.call("intersect", encode(options, Limits), json_of(first), json_of(second))))


def unite(first: Automaton, second: Automaton, **options: Unpack[Limits]) -> Automaton:
    """An automaton for the words that either accepts. Propositions match by name."""
    return Automaton(cast(str, server.call("unite", encode(options, Limits), json_of(first), json_of(second))))


def separating_word(first: Automaton, second: Automaton, **options: Unpack[Limits]) -> str | None:
    """A word that exactly one of the automata accepts, or None if they are equivalent."""
    return cast("str | None", server.call("separatingWord", encode(options, Limits), json_of(first), json_of(second)))


def equivalent(first: Automaton, second: Automaton, **options: Unpack[Limits]) -> bool:
    """Whether the automata accept the same words."""
    return separating_word(first, second, **options) is None


def counterexample(automaton: Automaton, formula: str | Formula, **options: Unpack[TraceOptions]) -> str | None:
    """A word on which the automaton and the formula differ; None proves that there is none."""
    return cast("str | None", server.call("counterexample", encode(options, TraceOptions), json_of(automaton), formula))


def remove_propositions(automaton: Automaton, names: Sequence[str], **options: Unpack[Limits]) -> Automaton:
    """An automaton for the words that some values of these propositions make accepted. It may have choices."""
    return Automaton(cast(str, server.call("removePropositions", encode(options, Limits), json_of(automaton), names)))


def bisimulation_quotient(automaton: Automaton, **options: Unpack[Limits]) -> Automaton:
    """The quotient by bisimulation, which changes nothing else."""
    return Automaton(cast(str, server.call("bisimulationQuotient", encode(options, Limits), json_of(automaton))))


def accepted_word(automaton: Automaton, **options: Unpack[Limits]) -> str | None:
    """Some accepted word, or None if the language is empty."""
    return cast("str | None", server.call("acceptedWord", encode(options, Limits), json_of(automaton)))


def lower_bound(automaton: Automaton, **options: Unpack[BoundOptions]) -> int:
    """No deterministic automaton for the language of this deterministic one has fewer states."""
    return cast(int, server.call("lowerBound", encode(options, BoundOptions), json_of(automaton)))


def make_automaton(data: Mapping[str, object], **options: Unpack[Limits]) -> Automaton:
    """An automaton from plain data, laid out as `json.loads(automaton.to_json())` is."""
    return Automaton(cast(str, server.call("makeAutomaton", encode(options, Limits), data)))


def mojmir_automata(formula: str | Formula, **options: Unpack[TranslateOptions]) -> tuple[Automaton, list[Automaton]]:
    """The master automaton of the `rabinizer` construction, and a Mojmir automaton for each G-subformula."""
    master, *others = cast("list[str]", server.call("mojmirAutomata", encode(options, TranslateOptions), formula))
    return Automaton(master), [Automaton(json) for json in others]


class ConstructionInfo(NamedTuple):
    #: The value for the option `construction`.
    name: str
    summary: str
    types: list[str]
    #: The names that `disable` takes, each with what it turns off.
    optimisations: dict[str, str]


def list_constructions() -> list[ConstructionInfo]:
    """The constructions, with what each can make and turn off."""
    rows = cast("list[dict[str, object]]", server.call("listConstructions", {}))
    return [ConstructionInfo._make(row[name] for name in ConstructionInfo._fields) for row in rows]
