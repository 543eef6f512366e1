"""Storm's probabilities with our translator. Arguments: the tool; input: a JSON list of [PRISM file, query]."""

import json
import sys

import stormpy

environment = stormpy.Environment()
environment.model_checker_environment.ltl2da_tool = sys.argv[1]
environment.solver_environment.set_force_sound()

answers = []
for path, query in json.load(sys.stdin):
    program = stormpy.parse_prism_program(path)
    properties = stormpy.parse_properties_for_prism_program(query, program)
    model = stormpy.build_sparse_model_with_options(program, stormpy.BuilderOptions(True, True))
    answers.append(stormpy.model_checking(model, properties[0], environment=environment).at(model.initial_states[0]))
print("\n" + json.dumps(answers))
