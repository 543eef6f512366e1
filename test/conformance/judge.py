"""Spot's verdict on our automata. Reads a JSON list of cases and writes a JSON list of verdicts.

A case has `hoa`, and either `formula`, or `reference` (HOA) and perhaps `complement`. A verdict is "ok",
"unjudged" where Spot cannot tell, or a sentence that says what is wrong.
"""

import functools
import json
import os
import re
import signal
import sys

import spot

MAX_COMPLEMENTED_STATES = 44
SECOND_TRY_SECONDS = 0.5


@functools.cache
def languages(formula):
    # The low level leaves out reductions that have been wrong under Fin, in Spot 2.13.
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


def second_try(automaton, language, by_determinising):
    """Whether an automaton that is too large to complement accepts all of `language`; None if that takes too long."""
    if not (automaton.acc().is_generalized_buchi() and language.acc().is_generalized_buchi()):
        return None
    if child := os.fork():
        return {0: True, 1: False}.get(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]))
    status = 2
    try:
        signal.setitimer(signal.ITIMER_PROF, SECOND_TRY_SECONDS)
        # Without Fin, Spot's reductions can be trusted.
        reduced = spot.iterated_simulations(spot.scc_filter(automaton, True))
        buchi = spot.degeneralize_tba(reduced)
        if by_determinising:
            status = 1 if spot.dualize(spot.tgba_determinize(buchi)).intersects(language) else 0
        else:
            status = 0 if spot.contains_forq(buchi, spot.degeneralize_tba(language)) else 1
    finally:
        os._exit(status)


def false_claim(text, automaton):
    words = re.search(r"^properties:(.*)", text, re.MULTILINE).group(1).split()
    tests = {
        "deterministic": spot.is_deterministic,
        "complete": spot.is_complete,
        "colored": spot.is_colored,
        "state-acc": lambda a: all(len({str(e.acc) for e in a.out(s)}) < 2 for s in range(a.num_states())),
    }
    for word in words:
        if word in tests and not tests[word](automaton):
            return f"it is not {word}"
    name = re.search(r"^acc-name: (.*)", text, re.MULTILINE)
    # For no sets, the specification and Spot name the constants of min and max parity differently.
    is_comparable = name and not re.fullmatch(r"parity .* 0", name.group(1))
    if is_comparable and spot.acc_code(name.group(1)) != automaton.get_acceptance():
        return f"its condition is not {name.group(1)}"
    return None


def judge(case):
    automaton = read(case["hoa"])
    if "formula" in case:
        positive, negative = languages(case["formula"])
    else:
        reference = (
            spot.remove_alternation(read(case["reference"])) if case.get("alternating") else read(case["reference"])
        )
        positive, negative = reference, complement(reference)
        if case.get("complement"):
            positive, negative = negative, positive
    opposite = complement(automaton)
    is_open = opposite is None and positive is not None and negative is not None and not case.get("one_way")
    if is_open and not automaton.intersects(negative):
        is_included = second_try(automaton, positive, True)
        if is_included is None:
            is_included = second_try(automaton, positive, False)
        if is_included is not None:
            return (false_claim(case["hoa"], automaton) or "ok") if is_included else "it wrongly rejects some word"
    for a, b, fault in ((automaton, negative, "accepts"), (opposite, positive, "rejects")):
        if a is not None and b is not None and a.intersects(b):
            word = spot.product(a, b).accepting_word()
            word.use_all_aps(automaton.ap_vars())
            return f"it wrongly {fault} {word}"
    return false_claim(case["hoa"], automaton) or (
        "unjudged" if any(a is None for a in (opposite, positive, negative)) else "ok"
    )


def verdict(case):
    if int(re.search(r"^Acceptance: (\d+)", case["hoa"], re.MULTILINE).group(1)) > 32:
        return "unjudged"
    try:
        return judge(case)
    except (RuntimeError, SyntaxError, spot.parse_error) as error:
        return "unjudged" if "Too many acceptance sets" in str(error) else f"Spot fails on it: {error}"


# A line of cases in, a line of verdicts out.
for line in sys.stdin:
    print(json.dumps([verdict(case) for case in json.loads(line)]), flush=True)
