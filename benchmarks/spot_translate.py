"""Translates each line of the input with Spot, and prints its states and the seconds that took, or with --hoa the automaton.

Modes: dpa (ltl2tgba -D -P), dpa-synt (the route of ltlsynt) and ltlf (ltlf2dfa).
"""

import sys
import time

import spot

mode, *flags = sys.argv[1:]
for line in sys.stdin.read().splitlines():
    start = time.process_time()
    if mode == "ltlf":
        states = spot.ltlf_to_mtdfa_compose(spot.formula(line)).num_roots()
    else:
        if mode == "dpa":
            automaton = spot.translate(line, "parity", "deterministic")
        else:
            cheap = spot.translate(line, "generic", "deterministic", xargs="simul=0,tls-impl=1,wdba-minimize=2")
            automaton = spot.acd_transform(cheap)
        states = automaton.num_states()
    seconds = time.process_time() - start
    print(automaton.to_str() if "--hoa" in flags else f"{states}\t{seconds:.4f}", flush=True)
