import { respelt } from "../../base/mentions.js";
import { ALL_OPTIONS } from "../../translation/options.js";

export function flagName(option: string): string {
  return option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
}

/** A message with flags in place of the library's options. */
export function withFlags(message: string): string {
  return respelt(message, (option, value) => {
    if (option === "type" && value) return `ltl2${value}`;
    if (option === "const") return "--const NAME=VALUE";
    if (option === "optimum" && value) return `--${value}`;
    const flag =
      option === "parseLtlFile" ? "-F" : Object.hasOwn(ALL_OPTIONS, option) ? `--${flagName(option)}` : undefined;
    return flag && value ? `${flag} ${value}` : flag;
  });
}
