"""Writes a JSON list of as many automata from Spot's random generator as the argument says, in HOA."""

import ctypes
import json
import sys

import spot

KINDS = [
    "all",
    "none",
    "Buchi",
    "co-Buchi",
    "generalized-Buchi 2",
    "generalized-co-Buchi 2",
    "Rabin 2",
    "Streett 2",
    "generalized-Rabin 2 1 2",
    "parity min odd 3",
    "parity max even 4",
    "random 3",
]
# Explicit, implicit and state labels; marks on states, on transitions or mixed; one line; version 1.1.
STYLES = ["", "i", "k", "s", "t", "m", "l", "1.1"]

propositions = spot.atomic_prop_set()
for name in "ab":
    propositions.insert(spot.formula(name))


def random_graph(states, sets, deterministic, state_based):
    """spot::random_graph, the generator behind randaut. The wheel has it but no binding, so this calls it as x86-64 Linux does."""
    function = ctypes.CDLL(spot._impl.__file__)[
        "_ZN4spot12random_graphEifPKSt3setINS_7formulaESt4lessIS1_ESaIS1_EERKSt10shared_ptrINS_8bdd_dictEEjffbbb"
    ]
    pointer, real, flag = ctypes.c_void_p, ctypes.c_float, ctypes.c_bool
    function.argtypes = [pointer, ctypes.c_int, real, pointer, pointer, ctypes.c_uint, real, real, flag, flag, flag]
    # The result is written over the shared pointer that this placeholder wraps.
    result = spot.make_twa_graph()
    function(
        int(result.this),
        states,
        0.4,
        int(propositions.this),
        int(spot._bdd_dict.this),
        sets,
        0.3,
        0.5,
        deterministic,
        state_based,
        False,
    )
    return result


automata = []
for i in range(int(sys.argv[1])):
    spot.srand(i)
    condition = spot.acc_code(KINDS[i % len(KINDS)])
    sets = condition.used_sets().max_set()
    deterministic = i % 5 < 2
    automaton = random_graph(1 + i % 7 % (5 if deterministic else 3), sets, deterministic, i % 11 < 4)
    automaton.set_acceptance(sets, condition)
    automata.append(automaton.to_str("hoa", STYLES[i // len(KINDS) % len(STYLES)]))
json.dump(automata, sys.stdout)
