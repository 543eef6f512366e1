import { readdirSync, readFileSync, writeFileSync } from "node:fs";

/** Writes the licences of the packages that the bundled `inputs` come from. */
export function writeNotices(inputs, path) {
  const folders = new Set(inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []));
  const notices = [...folders].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name} ${version} (${license})\n\n${file ? readFileSync(`${folder}/${file}`, "utf8").trim() : ""}\n`;
  });
  writeFileSync(path, ["These bundles contain the following packages.\n", ...notices].join(`\n${"-".repeat(80)}\n\n`));
}
