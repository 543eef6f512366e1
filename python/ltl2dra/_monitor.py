"""Monitors. Their states are built in Node as the trace visits them."""

from __future__ import annotations

import itertools
import weakref
from array import array
from typing import TYPE_CHECKING, Literal, cast

from ._letters import Letter, true_names
from ._options import MonitorOptions, encode
from ._server import server

if TYPE_CHECKING:
    from typing_extensions import Unpack

Verdict = Literal["undecided", "satisfied", "violated"]

_keys = itertools.count()
#: No process has a monitor with this key.
_UNKNOWN = -1


class Monitor:
    """Follows one trace. It keeps four bytes a step until its verdict is final, to go on in another Node process."""

    def __init__(self, formula: str, options: dict[str, object]) -> None:
        self._formula, self._options = formula, options
        self._letters: dict[frozenset[str], int] = {}
        self._trace = array("I")
        self._final: Verdict | None = None
        #: Those of the formula, in order of first appearance.
        self.propositions = self._start()

    def __getstate__(self) -> dict[str, object]:
        return {**vars(self), "_key": _UNKNOWN, "_letters": dict(self._letters), "_trace": self._trace[:]}

    def _start(self) -> tuple[str, ...]:
        key = next(_keys)
        weakref.finalize(self, server.dropped.append, key)
        letters = [list(letter) for letter in self._letters]
        names = server.call("monitor", self._options, key, self._formula, letters, self._trace.tolist())
        self._key = key
        return tuple(cast("list[str]", names))

    def _ask(self, call: str, *given: object) -> object:
        while (answer := server.call(call, {}, self._key, *given)) is None:
            self._start()
        return answer

    def step(self, letter: Letter) -> Verdict:
        """`violated` once no continuation satisfies the formula, `satisfied` once every one does."""
        names = true_names(letter, self.propositions)
        if self._final:
            return self._final
        try:
            verdict = cast(Verdict, self._ask("step", list(names)))
            self._trace.append(self._letters.setdefault(names, len(self._letters)))
        except BaseException:
            # Node may have taken the step that the trace lacks.
            self._key = _UNKNOWN
            raise
        if verdict != "undecided" and not self._options.get("finite"):
            self._final = verdict
        return verdict

    def failed(self) -> list[str]:
        """After `violated`: the top-level conjuncts that have failed, or that no continuation satisfies together."""
        return cast("list[str]", self._ask("failed"))


def monitor(formula: str, **options: Unpack[MonitorOptions]) -> Monitor:
    """A monitor at the start of a trace."""
    return Monitor(formula, encode(options, MonitorOptions))
