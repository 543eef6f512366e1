"""Reads a JSON list of LTLf formulas, and writes Spot's minimal automata for them, in HOA with marks on states."""

import json
import sys

import spot

automata = (spot.ltlf_to_mtdfa_compose(spot.formula(text)).as_twa(True, False) for text in json.load(sys.stdin))
json.dump([automaton.to_str() for automaton in automata], sys.stdout)
