"""What Spot says of formulas. Input: a JSON list of [formula, our texts in Spot's syntax, in LBT's, in Spin's]."""

import json
import sys

import spot

CLASSES = dict(
    zip(
        "BSGORPT",
        ["clopen", "safety", "guarantee", "obligation", "recurrence", "persistence", "reactivity"],
        strict=True,
    )
)


def facts(text, short, lbt, spin):
    formula = spot.formula(text)
    others = [spot.formula(short), spot.parse_prefix_ltl(lbt).f, spot.formula(spin)]
    return {
        "class": CLASSES[spot.mp_class(formula)],
        # Translating simplifies its argument in place.
        "monitor": spot.translate(spot.formula(text), "monitor", "deterministic").num_states(),
        "lengths": [spot.length(own) for own in (formula, others[0], spot.simplify(formula))],
        "areEquivalent": all(spot.are_equivalent(formula, other) for other in others),
    }


print(json.dumps([facts(*row) for row in json.load(sys.stdin)]))
