"""Exports a PRISM model as DRN, and prints Storm's sound probability of `safe U goal` with the seconds that it took.

Arguments: the model, its constants, the operator (P, Pmin or Pmax), the expressions safe and goal, and the DRN file.
"""

import json
import sys
import time
from pathlib import Path

import stormpy

source, constants, operator, safe, goal, exported = sys.argv[1:]
labelled = Path(exported).with_suffix(".prism")
labelled.write_text(f'{Path(source).read_text()}\nlabel "safe" = {safe};\nlabel "goal" = {goal};\n')
program = stormpy.parse_prism_program(str(labelled), prism_compat=True)
program = stormpy.preprocess_symbolic_input(program, [], constants)[0].as_prism_program()
[query] = stormpy.parse_properties_for_prism_program(f'{operator}=? ["safe" U "goal"]', program)
model = stormpy.build_sparse_model_with_options(program, stormpy.BuilderOptions(False, True))
stormpy.export_to_drn(model, exported)

environment = stormpy.Environment()
environment.solver_environment.set_force_sound()
start = time.perf_counter()
value = stormpy.model_checking(model, query, environment=environment).at(model.initial_states[0])
seconds = time.perf_counter() - start
print("\n" + json.dumps({"states": model.nr_states, "value": value, "seconds": seconds}))
