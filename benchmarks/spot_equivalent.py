"""Prints whether Spot finds the deterministic automata of two HOA files equivalent."""

import sys

import spot

first, second = (spot.automaton(path, trust_hoa=False) for path in sys.argv[1:])
is_same = not first.intersects(spot.dualize(second)) and not second.intersects(spot.dualize(first))
print("same" if is_same else "different")
