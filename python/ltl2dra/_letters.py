"""Letters, and the labels that they satisfy."""

from collections.abc import Iterable, Mapping, Sequence

from ._errors import InputError

#: The true propositions, or truth values by name.
Letter = Iterable[str] | Mapping[str, object]


def true_names(letter: Letter, propositions: Sequence[str]) -> frozenset[str]:
    """The propositions that hold in a letter. What it says of other names is ignored."""
    if isinstance(letter, Mapping):
        for name in propositions:
            if letter.get(name) not in (True, False, None):
                raise InputError(f"expected True or False for {name}, but found {letter[name]!r}")
        return frozenset(name for name in propositions if letter.get(name))
    names = None if isinstance(letter, str | bytes) or not isinstance(letter, Iterable) else list(letter)
    if names is None or not all(isinstance(name, str) for name in names):
        raise InputError(f'expected a letter such as {{"a"}}, ["a"] or {{"a": True}}, but found {letter!r}')
    return frozenset(propositions).intersection(names)


class Valuation:
    """Evaluates labels as our JSON has them: disjunctions of conjunctions of `t`, numbers, negated ones and aliases."""

    def __init__(self, letter: Letter, propositions: Sequence[str], aliases: Iterable[Sequence[str]]) -> None:
        names = true_names(letter, propositions)
        self._true = {"t", *(f"{i}" if name in names else f"!{i}" for i, name in enumerate(propositions))}
        for alias, label in aliases:
            if self.satisfies(label):
                self._true.add(alias)

    def satisfies(self, label: str) -> bool:
        return any(self._true.issuperset(cube.split(" & ")) for cube in label.split(" | "))
