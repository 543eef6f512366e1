"""Monitors. They run in Node, and keep here what it takes to go on in another Node process."""

from __future__ import annotations

import weakref
from typing import TYPE_CHECKING, Literal, cast

from ._formula import Formula
from ._keywords import MonitorOptions
from ._letters import Letter, plain_row, true_names
from ._options import encode
from ._server import server

if TYPE_CHECKING:
    from collections.abc import Iterable

    from typing_extensions import Unpack

Verdict = Literal["undecided", "satisfied", "violated"]

#: No process has a monitor with this key.
_UNKNOWN = -1
#: After so many steps, a snapshot of the monitor takes their place.
_STEPS_PER_SNAPSHOT = 1000


class Monitor:
    """Follows one trace. Its memory does not grow with the trace."""

    def __init__(self, formula: str | Formula, options: dict[str, object]) -> None:
        self._formula, self._options = formula, options
        self._snapshot: object = None
        #: Those since the snapshot.
        self._steps: list[object] = []
        self._final: Verdict | None = None
        #: Those of the formula, in order of first appearance.
        self.propositions = self._start()

    def __getstate__(self) -> dict[str, object]:
        return {**vars(self), "_key": _UNKNOWN, "_steps": self._steps[:]}

    def __setstate__(self, state: dict[str, object]) -> None:
        vars(self).update(state)
        # The first format of pickles has the whole trace, as indices of letters.
        if "_trace" in state:
            letters = [list(letter) for letter in cast("Iterable[frozenset[str]]", vars(self).pop("_letters"))]
            self._snapshot, self._steps = None, [letters[i] for i in vars(self).pop("_trace")]

    def _start(self) -> tuple[str, ...]:
        key = next(server.keys)
        weakref.finalize(self, server.dropped.append, key)
        names = server.call("monitor", self._options, key, self._formula, self._snapshot, self._steps)
        self._key = key
        return tuple(cast("list[str]", names))

    def _ask(self, call: str, *given: object) -> object:
        while (answer := server.call(call, {}, self._key, *given)) is None:
            self._start()
        return answer

    def step(self, letter: Letter) -> Verdict:
        """`violated` once no continuation satisfies the formula, `satisfied` once every one does.

        It takes the true propositions, or a row of values by name such as `{"speed": 50, "mode": "idle"}`.
        """
        step = plain_row(letter) if hasattr(letter, "items") else list(true_names(letter, self.propositions))
        if self._final:
            return self._final
        try:
            if len(self._steps) >= _STEPS_PER_SNAPSHOT:
                self._snapshot, self._steps = self._ask("snapshot"), []
            verdict = cast(Verdict, self._ask("step", step))
            self._steps.append(step)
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


def monitor(formula: str | Formula, **options: Unpack[MonitorOptions]) -> Monitor:
    """A monitor at the start of a trace."""
    return Monitor(formula, encode(options, MonitorOptions))
