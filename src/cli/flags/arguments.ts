import { Parser } from "yargs/helpers";
import { InputError } from "../../base/errors.js";
import { suggestion } from "../../base/suggest.js";
import { print } from "../io/output.js";

declare const VERSION: string;

export interface Flag {
  readonly describe: string;
  readonly alias?: readonly string[];
  /** The name of its value in the help; in brackets if it may be left out. A flag without one is a switch. */
  readonly value?: string;
  readonly choices?: readonly string[];
  readonly isHidden?: boolean;
}

export type Flags = Readonly<Record<string, Flag>>;

export interface Usage {
  readonly synopsis: string;
  readonly summary: string;
  /** The flags, under the headings of the help. */
  readonly groups: Readonly<Record<string, Flags>>;
  readonly examples: readonly string[];
  readonly notes?: string;
  /** Positional words to offer in completion. */
  readonly words?: readonly string[];
}

/** The parsed command line. Of a flag that is given twice the later counts, unless all values are asked for. */
export class Arguments {
  constructor(
    private readonly parsed: Readonly<Record<string, unknown>>,
    readonly positional: readonly string[],
    /** The words as they were given. */
    readonly words: readonly string[],
  ) {}

  strings(name: string): string[] {
    return [this.parsed[name] ?? []].flat().map(String);
  }

  string(name: string): string | undefined {
    return this.strings(name).at(-1);
  }

  /** Undefined if the switch is not mentioned. */
  has(name: string): boolean | undefined {
    return [this.parsed[name] as boolean | boolean[] | undefined].flat().at(-1);
  }

  number(name: string): number | undefined {
    const text = this.string(name);
    if (text !== undefined && !(Number(text) > 0))
      throw new InputError(`--${name} must be a positive number, not '${text}'`);
    return text === undefined ? undefined : Number(text);
  }

  wholeNumber(name: string, least: number = 1): number | undefined {
    const text = this.string(name);
    if (text !== undefined && !(/^\d+$/.test(text) && Number(text) >= least))
      throw new InputError(`--${name} must be a whole number from ${least} on, not '${text}'`);
    return text === undefined ? undefined : Number(text);
  }
}

const STANDARD_FLAGS: Flags = {
  help: { alias: ["h"], describe: "show this help" },
  version: { describe: "show the version" },
  completion: { describe: "print a completion script for bash or zsh" },
};

function spell(name: string): string {
  return name.length === 1 ? `-${name}` : `--${name}`;
}

function allFlags(usage: Usage): [string, Flag][] {
  return [...Object.values(usage.groups), STANDARD_FLAGS].flatMap((flags) => Object.entries(flags));
}

export function shortHelp(command: string, { synopsis, examples }: Usage): string {
  return `Usage: ${command} ${synopsis}\nExample: ${examples[0]}\nMore: ${command} --help\n`;
}

function fullHelp(command: string, usage: Usage): string {
  const groups = Object.entries({ ...usage.groups, General: STANDARD_FLAGS }).map(([title, flags]) => {
    const lines = Object.entries(flags)
      .filter(([, flag]) => !flag.isHidden)
      .map(([name, { alias = [], value, describe }]) => {
        const names = [...alias.filter((other) => other.length === 1), name].map(spell).join(", ");
        return `  ${`${names}${value ? ` ${value}` : ""}`.padEnd(25)} ${describe.replaceAll("\n", `\n${" ".repeat(28)}`)}`;
      });
    return [`${title}:`, ...lines].join("\n");
  });
  const examples = ["Examples:", ...usage.examples].join("\n  ");
  const statuses = "Exit status: 0 done or yes, 1 no, 2 bad input, 3 a limit was reached.";
  return `${[`Usage: ${command} ${usage.synopsis}\n${usage.summary}`, ...groups, usage.notes ?? [], examples, statuses].flat().join("\n\n")}\n`;
}

/** Flags and their values need no running program, so the script lists them itself. */
function completionScript(command: string, usage: Usage): string {
  const flags = allFlags(usage).filter(([, flag]) => !flag.isHidden);
  const cases = flags.flatMap(([name, { alias = [], choices }]) =>
    choices
      ? `    ${[name, ...alias].map(spell).join("|")}) words='${choices.map((choice) => choice.replace(" ", "-")).join(" ")}' ;;`
      : [],
  );
  const handler = `_${command.replaceAll("-", "_")}_complete`;
  return `# Load with: source <(${command} --completion)
[ -n "$ZSH_VERSION" ] && autoload -U +X bashcompinit && bashcompinit
${handler}() {
  local words='${[...(usage.words ?? []), ...flags.map(([name]) => spell(name))].join(" ")}'
  case "\${COMP_WORDS[COMP_CWORD-1]}" in
${cases.join("\n")}
  esac
  COMPREPLY=($(compgen -W "$words" -- "\${COMP_WORDS[COMP_CWORD]}"))
}
complete -o default -F ${handler} ${command}
`;
}

/** The words of `LTL2DRA_OPTIONS`, split as a shell would split plain and quoted words. */
export function defaultWords(): string[] {
  const words = process.env.LTL2DRA_OPTIONS?.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? [];
  return words.map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, "$1$2"));
}

/** `-Fspec.ltl` as two words. Refuses `--no-stats` and its like, to which yargs would give the value false. */
function detached(word: string, before: string | undefined, flags: readonly [string, Flag][]): string[] {
  const takesValue = (name: string): boolean =>
    flags.some(([own, { alias = [], value }]) => value && (own === name || alias.includes(name)));
  if (!word.startsWith("-") || (before?.startsWith("-") && takesValue(before.replace(/^--?/, "")))) return [word];
  if (word.startsWith("--no-") && takesValue(word.slice("--no-".length)))
    throw new InputError(`--${word.slice("--no-".length)} takes a value, so there is no ${word}`);
  const end = [...(/^-[A-Za-z]+/.exec(word)?.[0] ?? "")].findIndex(takesValue) + 1;
  const isLongName = flags.some(([name]) => word.split("=")[0] === `-${name}`);
  return end > 0 && !isLongName && /^[^=]/.test(word.slice(end)) ? [word.slice(0, end), word.slice(end)] : [word];
}

/** Parses the command line, or answers `--help`, `--version` or `--completion` and returns undefined. */
export function parseArguments(command: string, usage: Usage, given: readonly string[]): Arguments | undefined {
  const flags = allFlags(usage);
  const end = [...given, "--"].indexOf("--");
  const words = given.flatMap((word, i) => (i < end ? detached(word, given[i - 1], flags) : word));
  const named = (isSwitch: boolean): string[] =>
    flags.filter(([, { value }]) => !value === isSwitch).map(([name]) => name);
  const { argv: parsed, error } = Parser.detailed([...words], {
    configuration: {
      "camel-case-expansion": false,
      "dot-notation": false,
      "parse-numbers": false,
      "parse-positional-numbers": false,
    },
    alias: Object.fromEntries(flags.map(([name, { alias = [] }]) => [name, [...alias]])),
    boolean: named(true),
    string: named(false),
    // Without a count of 0, a switch would swallow a formula `true` or `false` that follows it.
    narg: Object.fromEntries(
      flags.flatMap(([name, { value }]) => (value?.startsWith("[") ? [] : [[name, value ? 1 : 0]])),
    ),
  });
  if (error) {
    const name = /following: (.*)/.exec(error.message)?.[1];
    throw new InputError(name ? `${spell(name)} needs a value` : error.message);
  }

  const known = flags.flatMap(([name, { alias = [] }]) => [name, ...alias]);
  const unknown = Object.keys(parsed).find((name) => name !== "_" && !known.includes(name));
  if (unknown !== undefined) {
    const hint = unknown.length > 1 ? suggestion(spell(unknown), known.map(spell)) : "";
    throw new InputError(`unknown flag ${spell(unknown)}${hint || `; see ${command} --help`}`);
  }
  const result = new Arguments(parsed, parsed._.map(String), words);
  if (result.has("help")) print(fullHelp(command, usage));
  else if (result.has("version")) print(`${VERSION}\n`);
  else if (result.has("completion")) print(completionScript(command, usage));
  else return result;
  return undefined;
}
