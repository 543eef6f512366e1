"""Builds formulas without text, so that no name needs quoting. Operators mean what they do in the default syntax."""

import math
from collections.abc import Callable

from ._formula import Formula, build


def _unary(name: str) -> Callable[[Formula], Formula]:
    return lambda operand: build(name, (), operand)


def _binary(name: str) -> Callable[[Formula, Formula], Formula]:
    return lambda left, right: build(name, (), left, right)


true, false = Formula("true"), Formula("false")
not_, X, strong_X, F, G, Y, Z, O, H = map(_unary, ["not", "X", "strongX", *"FGYZOH"])
xor, implies, iff, U, W, R, M, S, T = map(_binary, ["xor", "implies", "iff", *"UWRMST"])


def ap(name: str) -> Formula:
    """The proposition with just this name."""
    return build("ap", (name,))


def and_(*operands: Formula) -> Formula:
    """All of any number of operands; of none, `true`."""
    return build("and", (), *operands)


def or_(*operands: Formula) -> Formula:
    """One of any number of operands; of none, `false`."""
    return build("or", (), *operands)


def bounded(operator: str, steps: tuple[int, float], *operands: Formula) -> Formula:
    """`bounded("F", (1, 3), a)` is `F[1:3] a`. The upper bound may be `math.inf`."""
    return build("bounded", (operator, [None if step == math.inf else step for step in steps]), *operands)
