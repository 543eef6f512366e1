"""Reads an LTLf formula, and prints Spot's minimal automaton for it as the JSON of `Diagrams` in diagrams.ts."""

import json
import sys

import buddy
import spot

dfa = spot.ltlf_to_mtdfa_compose(spot.formula(sys.stdin.read()))
names = {dfa.get_dict().varnum(proposition): proposition.ap_name() for proposition in dfa.aps}
nodes: list[tuple[str, int, int]] = []
numbers = {buddy.bddfalse.id(): ~0, buddy.bddtrue.id(): ~3}


def number_of(node: buddy.bdd) -> int:
    key = node.id()
    if key not in numbers:
        if buddy.bdd_is_terminal(node):
            # Spot's terminals are outcomes too, but do not count the two sinks.
            numbers[key] = ~(buddy.bdd_get_terminal(node) + 4)
        else:
            low, high = number_of(buddy.bdd_low(node)), number_of(buddy.bdd_high(node))
            numbers[key] = len(nodes)
            nodes.append((names[buddy.bdd_var(node)], low, high))
    return numbers[key]


roots = [~0, ~3, *(number_of(state) for state in dfa.states)]
print(json.dumps({"nodes": nodes, "roots": roots, "start": 4}))
