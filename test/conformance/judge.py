"""Spot's verdict on our automata. Reads a JSON list of cases and writes a JSON list of verdicts.

A case has `hoa`, and either `formula`, or `reference` (HOA) and perhaps `complement`. A verdict is "ok",
"unjudged" where Spot cannot tell, or a sentence that says what is wrong.
"""

import functools
import json
import re
import sys

import spot

MAX_COMPLEMENTED_STATES = 44


@functools.lru_cache(maxsize=None)
def languages(formula):
    # The low level leaves out reductions that can be wrong under Fin in this version of Spot.
    parsed = spot.formula(formula)
    return spot.translate(parsed, "low", "any"), spot.translate(spot.formula.Not(parsed), "low", "any")


def read(text):
    return spot.automaton(text + "\n", trust_hoa=False)  # Spot takes a text without a newline for a file name.


def complement(automaton):
    if spot.is_deterministic(automaton):
        return spot.dualize(automaton)
    if automaton.num_states() > MAX_COMPLEMENTED_STATES:
        return None
    try:
        return spot.complement(automaton, spot.output_aborter(5000))
    except RuntimeError:
        # It needs too many sets, or, on a few generalized co-Büchi automata, trips over its own flags.
        return None


def false_claim(text, automaton):
    words = re.search(r"^properties:(.*)", text, re.M).group(1).split()
    tests = {
        "deterministic": spot.is_deterministic,
        "complete": spot.is_complete,
        "colored": spot.is_colored,
        "state-acc": lambda a: all(len({str(e.acc) for e in a.out(s)}) < 2 for s in range(a.num_states())),
    }
    for word in words:
        if word in tests and not tests[word](automaton):
            return f"it is not {word}"
    name = re.search(r"^acc-name: (.*)", text, re.M)
    # For no sets, the specification and Spot name the constants of min and max parity differently.
    if name and not re.fullmatch(r"parity .* 0", name.group(1)):
        if spot.acc_code(name.group(1)) != automaton.get_acceptance():
            return f"its condition is not {name.group(1)}"
    return None


def judge(case):
    automaton = read(case["hoa"])
    if "formula" in case:
        positive, negative = languages(case["formula"])
    else:
        reference = spot.remove_alternation(read(case["reference"])) if case.get("alternating") else read(case["reference"])
        positive, negative = reference, complement(reference)
        if case.get("complement"):
            positive, negative = negative, positive
    opposite = complement(automaton)
    for a, b, fault in ((automaton, negative, "accepts"), (opposite, positive, "rejects")):
        if a is not None and b is not None and a.intersects(b):
            word = spot.product(a, b).accepting_word()
            word.use_all_aps(automaton.ap_vars())
            return f"it wrongly {fault} {word}"
    return false_claim(case["hoa"], automaton) or ("unjudged" if any(a is None for a in (opposite, positive, negative)) else "ok")


def verdict(case):
    if int(re.search(r"^Acceptance: (\d+)", case["hoa"], re.M).group(1)) > 32:
        return "unjudged"
    try:
        return judge(case)
    except (RuntimeError, SyntaxError) as error:
        return "unjudged" if "Too many acceptance sets" in str(error) else f"Spot fails on it: {error}"


json.dump([verdict(case) for case in json.load(sys.stdin)], sys.stdout)
