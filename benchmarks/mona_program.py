"""Reads a formula in LTLf2DFA's syntax, and prints the MONA program that LTLf2DFA makes of it."""

import sys

from ltlf2dfa.base import MonaProgram
from ltlf2dfa.parser.ltlf import LTLfParser

sys.setrecursionlimit(20_000)
print(MonaProgram(LTLfParser()(sys.stdin.read())).mona_program())
