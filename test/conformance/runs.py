"""Reads formulas with options and words as JSON, and prints the runs that the Python module finds."""

import json
import sys

import ltl2dra


def run(automaton, word):
    """For each letter, the jumps and steps of every state that is reached."""
    states, seen = {automaton.initial}, []
    for letter in word:
        jumps = sorted({target for state in states for target in automaton.jumps(state)})
        steps = [step for state in sorted(states.union(jumps)) for step in automaton.successors(state, letter)]
        seen.append([jumps, steps])
        states = {step.state for step in steps}
    return seen


print(json.dumps([run(ltl2dra.translate(formula, **options), word) for formula, options, word in json.load(sys.stdin)]))
