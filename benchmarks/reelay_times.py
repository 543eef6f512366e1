"""Monitors a pattern over a CSV log with Reelay, and prints the last verdict."""

import csv
import sys

import reelay

pattern, path = sys.argv[1:]
monitor = reelay.discrete_timed_monitor(pattern=pattern, condense=False)
with open(path, newline="") as log:
    rows = csv.reader(log)
    names = next(rows)
    for row in rows:
        verdict = monitor.update({name: cell == "1" for name, cell in zip(names, row, strict=True)})
print(verdict["value"])
