import json
import math
import pickle
import re

import pytest

import ltl2dra
from ltl2dra import ltl
from ltl2dra._server import server


def test_formula_objects_are_values_that_every_function_takes():
    built = ltl.G(ltl.implies(ltl.ap("a"), ltl.bounded("F", (1, math.inf), ~ltl.ap("b c"))))
    assert built == ltl2dra.parse_ltl('G(a -> F[1:] !"b c")') == pickle.loads(pickle.dumps(built))
    assert (built.operator, built.propositions, built.operands[0].operands[0].name) == ("G", ("a", "b c"), "a")
    assert ltl2dra.translate(built, syntax="spin").states == 2
    assert ltl2dra.classify(built) == "recurrence"
    assert not ltl2dra.check_sat(built & ltl2dra.nnf(~built))
    assert ltl2dra.print_formula("a W b", to="spin") == "b V (a || b)"


def test_a_formula_of_a_file_keeps_its_definitions():
    [found] = ltl2dra.parse_ltl_file("#define fast (speed > 30)\nltl calm { [] !fast }", syntax="spin")
    assert (found.name, found.position.line) == ("calm", 2)
    assert ltl2dra.monitor(found.formula).step({"speed": 40}) == "violated"


def test_progression_ends_in_a_constant():
    task = ltl2dra.simplify("!!F(key & F door) & true")
    for letter in ({"door"}, {"key": True, "other": 3}):
        task = ltl2dra.progress(task, letter)
    assert ltl2dra.check_equiv(task, "F door")
    assert ltl2dra.progress(task, ["door"]) == ltl.true


def test_a_lazy_stepper_keeps_its_numbers_in_another_process():
    stepper = ltl2dra.lazy_stepper("G(a -> X[40] b)")
    states = [stepper.initial]
    for _ in range(40):
        states.append(stepper.step(states[-1], {"a"}).state)
    copy = pickle.loads(pickle.dumps(stepper))
    server.stop()
    for own in (stepper, copy):
        assert own.step(states[40], set()) is None
        assert own.step(states[20], {"a", "b"}).state == states[21]


def test_accepts_takes_letters():
    assert ltl2dra.translate("a U b", type="dfa").accepts([{"a"}, {"b": True}])
    assert not ltl2dra.translate("G F a").accepts([{"a"}], cycle=[set()])
    with pytest.raises(ltl2dra.InputError):
        ltl2dra.translate("G F a").accepts([{"a"}])


def test_the_other_functions_of_the_library():
    a = ltl2dra.translate("G a & F b", type="dba")
    assert a.accepts(ltl2dra.accepted_word(a))
    assert ltl2dra.lower_bound(a) == ltl2dra.bisimulation_quotient(a).states == 2
    assert ltl2dra.make_automaton(json.loads(a.to_json())) == a
    assert ltl2dra.check_included(ltl2dra.translate("G a"), ltl2dra.remove_propositions(a, ["b"]))
    assert ltl2dra.run_on(a, "a; cycle{a & b}").is_accepted
    assert len(ltl2dra.mojmir_automata("G F a")[1]) == 1
    assert ltl2dra.list_constructions()[0].name == "auto"
    assert re.fullmatch(r"\d+\.\d+\.\d+", ltl2dra.__version__)
    with pytest.raises(ltl2dra.NoAutomatonError):
        ltl2dra.translate("F G a", type="dba")
