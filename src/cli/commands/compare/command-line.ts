import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { InputError } from "../../../base/errors.js";
import type { Pipeline } from "./processes.js";

// From the command of a --tool to the processes for one formula. The formula stays text, with a shell and without.

/** What `%f`, `%l` and `%O` stand for. */
export type Placeholders = Readonly<Record<"f" | "l" | "O", string>>;

/**
 * Replaces each placeholder by a reference to an environment variable, quoted to suit its surroundings. The shell
 * never sees a formula as part of its command, so no character in one can mean anything to it.
 */
function toScript(command: string): string {
  /** What closes each quote and parenthesis that is open. Inside $( ) and backticks, quoting starts afresh. */
  const open: string[] = [];
  return command.replace(/\\[^%]|\$\(|["'`()]|%[flO%]/g, (token) => {
    const inside = open.at(-1) ?? "";
    const quote = inside === '"' || inside === "'" ? inside : "";
    if (token.startsWith("%")) return token === "%%" ? "%" : `${quote}"$LTLCOMPARE_${token[1]}"${quote}`;
    if (token === inside) open.pop();
    else if (quote !== "'" && (token === "$(" || token === "`")) open.push(token === "`" ? token : ")");
    else if (quote === "" && /^["'(]$/.test(token)) open.push(token === "(" ? ")" : token);
    return token;
  });
}

/** Reads the part of the shell's language that needs no shell: quoted words, `|`, and a last `> FILE`. */
function withoutShell(command: string): (values: Placeholders) => Pipeline {
  const refuse = (token: string): never => {
    throw new InputError(
      `there is no sh on the PATH, so a tool is words with quotes, | and a last > FILE; '${token}' needs sh in: ${command}`,
    );
  };
  const stages: string[][] = [[]];
  // A backslash escapes nothing, since the paths of Windows are full of them.
  for (const [token, word] of command.matchAll(/\d>|((?:"[^"]*"|'[^']*'|[^\s"'|<>&;`$])+)|>>|\S/g)) {
    if (token === "|" || token === ">") stages.push(token === ">" ? [token] : []);
    else stages[stages.length - 1].push(word ?? refuse(token));
  }
  const target = stages[stages.length - 1][0] === ">" ? stages.pop() : undefined;
  if (stages.some((words) => words.length === 0)) refuse("|");
  if (stages.some(([first]) => first === ">") || (target && target.length !== 2)) refuse(">");
  return (values) => {
    const fill = (word: string): string =>
      word
        .replace(/"([^"]*)"|'([^']*)'/g, "$1$2")
        .replace(/%([flO%])/g, (_, key: keyof Placeholders | "%") => (key === "%" ? key : values[key]));
    return { stages: stages.map((words) => words.map(fill)), output: target && fill(target[1]) };
  };
}

function hasShell(): boolean {
  const name = process.platform === "win32" ? "sh.exe" : "sh";
  return (process.env.PATH ?? "").split(delimiter).some((folder) => existsSync(join(folder, name)));
}

export function commandLine(command: string): (values: Placeholders) => Pipeline {
  if (!hasShell()) return withoutShell(command);
  const stages = [["sh", "-c", toScript(command)]];
  return ({ f, l, O }) => ({ stages, variables: { LTLCOMPARE_f: f, LTLCOMPARE_l: l, LTLCOMPARE_O: O } });
}
