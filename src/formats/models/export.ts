import { DrnReader } from "./drn.js";
import { LabelReader, type Labels } from "./labels.js";
import { fail, type LineReader, type Transitions } from "./rows.js";
import { TransitionReader } from "./transitions.js";
import { VariableReader, type Variables } from "./variables.js";

/** What one exported file holds. */
export interface Export extends Transitions {
  readonly labels?: Labels;
  readonly variables?: Variables;
  /** Whether the states are numbered as in PRISM's .sta. Storm numbers them otherwise. */
  readonly fitsStateFile: boolean;
}

const SOURCE =
  /^(?:(?:module|const|global|formula|label|rewards|init|system|observables)\b|(?:probabilistic|nondeterministic|stochastic|pta|pomdp|smg)\b|(?:mdp|dtmc|ctmc)\s+[a-z])/;

/** What to do with a model that is no list of transitions. `name` is its file, safe for a shell. */
export function howToExport(kind: "prism" | "jani" | "umb", name: string = `model.${kind}`): string {
  const { what, prism, storm } = {
    prism: { what: "a model in PRISM's language", prism: name, storm: `--prism ${name}` },
    jani: { what: "a model in JANI", prism: undefined, storm: `--jani ${name}` },
    umb: { what: "a model in the binary format UMB", prism: `-importmodel ${name}`, storm: `--explicit-umb ${name}` },
  }[kind];
  const building = kind === "umb" ? "" : " --buildfull --buildstateval --buildchoicelab";
  const lines = [
    prism && `prism ${prism} -exportmodel model.tra,lab,sta`,
    `storm ${storm}${building} --exportbuild model.drn`,
  ];
  return [`this is ${what}; export its states first, and give the .tra or .drn file:`, ...lines.filter(Boolean)].join(
    "\n  ",
  );
}

/** Reads a .tra, a .drn, or PRISM's .pexp, which is several files in one. It tells them apart by their content. */
export class ExportReader implements LineReader<Export> {
  private main: TransitionReader | DrnReader | undefined;
  private isFromPrism = false;
  private transitions: Transitions | undefined;
  /** Takes the lines of the present section; none if that is passed over. */
  private section: LineReader<unknown> | undefined;
  private labels: LabelReader | undefined;
  private variables: VariableReader | undefined;
  private rows = 0;

  line(text: string, line: number): void {
    const trimmed = this.rows < 2 || text.includes("#") ? text.trim() : "";
    if (!this.main && (trimmed === "" || trimmed.startsWith("//"))) {
      this.isFromPrism ||= /^\/\/ Exported by prism/i.test(trimmed);
      return;
    }
    this.main ??= this.section = trimmed.startsWith("@") ? new DrnReader() : new TransitionReader();
    if (this.main instanceof DrnReader) this.rows = Infinity;
    else if (trimmed.startsWith("#")) this.openSection(trimmed, this.main);
    else if (trimmed.startsWith("//")) return;
    else if (SOURCE.test(trimmed) || trimmed.startsWith("{"))
      fail(howToExport(trimmed.startsWith("{") ? "jani" : "prism"), line);
    else if (trimmed !== "") this.rows++;
    this.section?.line(text, line);
  }

  end(): Export {
    const { main = new TransitionReader() } = this;
    if (main instanceof DrnReader) return { ...main.end(), fitsStateFile: this.isFromPrism };
    const transitions = this.transitions ?? main.end();
    return { ...transitions, labels: this.labels?.end(), variables: this.variables?.end(), fitsStateFile: true };
  }

  private openSection(title: string, main: TransitionReader): void {
    const [, name] =
      /^# (States|Labels|Observations|Reward structure|State rewards|Transition rewards)(?: ".*")?$/.exec(title) ?? [];
    if (name === undefined || this.rows === 0) return;
    const states = (this.transitions ??= main.end()).mdp.firstChoice.length - 1;
    this.rows = Infinity;
    if (name === "States") this.section = this.variables = new VariableReader(states);
    else this.section = name === "Labels" ? (this.labels = new LabelReader(states)) : undefined;
  }
}
