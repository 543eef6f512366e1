"""Prints the states of the automaton in a file, and the seconds that Spot takes to read it."""

import sys
import time

import spot

start = time.perf_counter()
automaton = spot.automaton(sys.argv[1])
print(automaton.num_states(), time.perf_counter() - start)
