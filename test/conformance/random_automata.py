"""Writes a JSON list of as many automata from Spot's random generator as the argument says, in HOA."""

import json
import sys

import spot

KINDS = ["all", "none", "Buchi", "co-Buchi", "generalized-Buchi 2", "generalized-co-Buchi 2", "Rabin 2", "Streett 2",
         "generalized-Rabin 2 1 2", "parity min odd 3", "parity max even 4", "random 3"]
# Explicit, implicit and state labels; marks on states, on transitions or mixed; one line; version 1.1.
STYLES = ["", "i", "k", "s", "t", "m", "l", "1.1"]

propositions = spot.atomic_prop_set()
for name in "ab":
    propositions.insert(spot.formula(name))

automata = []
for i in range(int(sys.argv[1])):
    spot.srand(i)
    condition = spot.acc_code(KINDS[i % len(KINDS)])
    sets = condition.used_sets().max_set()
    deterministic = i % 5 < 2
    automaton = spot.random_graph(1 + i % 7 % (5 if deterministic else 3), 0.4, propositions, spot._bdd_dict, sets, 0.3, 0.5,
                                  deterministic, i % 11 < 4)
    automaton.set_acceptance(sets, condition)
    automata.append(automaton.to_str("hoa", STYLES[i // len(KINDS) % len(STYLES)]))
json.dump(automata, sys.stdout)
