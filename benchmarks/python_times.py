"""Times the installed module against its command, and a step against a lookup. Reads formulas, prints JSON."""

import json
import random
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path

import ltl2dra

ROUNDS = 5
TRANSLATE = "import sys, ltl2dra\nprint(sum(ltl2dra.translate(line).states for line in sys.stdin.read().splitlines()))"


def medians(*runs: Callable[[], object]) -> list[float]:
    """Seconds of each run. They take turns, so that a slow moment of the machine hits all alike."""
    samples: list[list[float]] = [[] for _ in runs]
    for _ in range(ROUNDS):
        for own, run in zip(samples, runs, strict=True):
            start = time.perf_counter()
            run()
            own.append(time.perf_counter() - start)
    return [statistics.median(own) for own in samples]


def translations(formulas: str) -> list[float]:
    def whole(*command: str | Path) -> Callable[[], object]:
        return lambda: subprocess.run(command, input=formulas, text=True, check=True, capture_output=True)

    return medians(whole(sys.executable, "-c", TRANSLATE), whole(Path(sys.executable).with_name("ltl2dra")))


def steps(count: int) -> list[float]:
    """A step with a frozenset, one with a set, and the lookup."""
    automaton = ltl2dra.translate("G(a -> F b) & G(c -> F d)", complete=True)
    chance = random.Random(1)
    pool = [frozenset(name for name in "abcd" if chance.random() < 0.5) for _ in range(200)]
    frozen = [(chance.randrange(automaton.states), chance.choice(pool)) for _ in range(count)]
    plain = [(state, set(letter)) for state, letter in frozen]
    table = {(state, letter): automaton.step(state, letter) for state, letter in frozen}
    return medians(
        lambda: [automaton.step(state, letter) for state, letter in frozen],
        lambda: [automaton.step(state, letter) for state, letter in plain],
        lambda: [table[state, letter] for state, letter in frozen],
    )


print(json.dumps([translations(sys.stdin.read()), steps(100_000)]))
