"""Times Spot inside its process. With a file argument it reads that automaton; else it translates each line of input."""

import sys
import time

import spot

for item in sys.argv[1:] or sys.stdin.read().splitlines():
    start = time.perf_counter()
    automaton = spot.automaton(item) if sys.argv[1:] else spot.translate(item, "parity", "deterministic")
    print(automaton.num_states(), time.perf_counter() - start)
