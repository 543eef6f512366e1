import * as library from "../../../index.js";
import { contentOf } from "../../../api/automaton.js";
import { resumableMonitor } from "../../../api/monitor.js";
import { call } from "../../../api/options.js";
import { publishModel, readProperty } from "../../../api/probability.js";
import { documentFor } from "../../../api/translation.js";
import { range } from "../../../base/collections.js";
import { writeJson } from "../../../formats/automata/json.js";
import type { Snapshot } from "../../../questions/logs/snapshots.js";
import { MONITOR_OPTIONS } from "../../../translation/options.js";
import { planFor } from "../../../translation/plan.js";
import { solverFor } from "../../../translation/solver.js";
import { readModel } from "../check/model-input.js";

// What the Python module may ask. An automaton crosses as its JSON text, so the server keeps nothing but monitors.

/** The options of a call. The module has checked their names, and each function checks the values that it takes. */
export type Options = library.TranslateOptions &
  library.QuestionOptions &
  library.ProbabilityOptions &
  library.MonitorOptions;

/** The library refuses arguments of a wrong type, as it must for any JavaScript caller. */
export type Call = (options: Options, ...given: never[]) => unknown;

type Step = Parameters<library.Monitor["step"]>[0];

const monitors = new Map<number, ReturnType<typeof resumableMonitor>>();

export function forgetMonitors(keys: readonly number[]): void {
  for (const key of keys) monitors.delete(key);
}

const read = (json: string): library.Automaton => library.readHoa(json, { maxStates: Infinity })[0];
/** A fresh result is used no further, so it needs no working copy. */
const written = (automaton: library.Automaton): string => writeJson(contentOf(automaton));

export const CALLS: Record<string, Call> = {
  translate: async (options, formula: string) => {
    const plan = planFor(options);
    return writeJson(documentFor(formula, options, plan, await solverFor(plan)));
  },
  readHoa: (options, text: string) => library.readHoa(text, options).map(written),
  convert: async (options, a: string) => written(await library.convertAsync(read(a), options)),
  minimize: async (options, a: string) => written(await library.minimizeAsync(read(a), options)),
  complement: (options, a: string) => written(library.complement(read(a), options)),
  intersect: (options, a: string, b: string) => written(library.intersect(read(a), read(b), options)),
  unite: (options, a: string, b: string) => written(library.unite(read(a), read(b), options)),
  separatingWord: (options, a: string, b: string) => library.separatingWord(read(a), read(b), options),
  counterexample: (options, a: string, formula: string) => library.counterexample(read(a), formula, options),
  accepts: (options, a: string, word: string) => library.accepts(read(a), word, options),
  toHoa: (_, a: string) => library.toHoa(read(a)),
  toDot: (_, a: string) => library.toDot(read(a)),
  toSvg: (_, a: string) => library.toSvg(read(a)),
  labels: (_, a: string) => {
    const automaton = read(a);
    return range(automaton.states).map((state) => library.edgesOf(automaton, state).map(({ label }) => String(label)));
  },
  checkSat: (options, f: string) => library.checkSat(f, options),
  checkValid: (options, f: string) => library.checkValid(f, options),
  checkEquiv: (options, f: string, g: string) => library.checkEquiv(f, g, options),
  checkImplies: (options, f: string, g: string) => library.checkImplies(f, g, options),
  checkModel: (options, a: string, f: string) => library.checkModel(read(a), f, options),
  probability: async (options, path: string, labels: string | null, property: string) => {
    const model = await readModel(path, labels ?? undefined, (text) =>
      options.onWarning?.(text, { line: 1, column: 1 }),
    );
    const variables = await model.variablesFor(readProperty(property, { ...options, onWarning: undefined }));
    return library.probability(publishModel({ ...model, variables }), property, options);
  },
  /** Starts a monitor, at `from` if that is given, and takes it through `steps`. */
  monitor: (options, key: number, formula: string, from: Snapshot | null, steps: Step[]) => {
    const monitor = call("monitor", options, MONITOR_OPTIONS, () =>
      resumableMonitor(formula, options, from ?? undefined),
    );
    for (const step of steps) monitor.step(step);
    monitors.set(key, monitor);
    return monitor.propositions;
  },
  // No answer tells Python to start the monitor again.
  step: (_, key: number, step: Step) => monitors.get(key)?.step(step),
  snapshot: (_, key: number) => monitors.get(key)?.snapshot(),
  failed: (_, key: number) => monitors.get(key)?.failed(),
};
