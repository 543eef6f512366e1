import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";

// npm builds for `ci`, `pack`, `test` and the first `npx`. A fingerprint of what the build reads and writes lets it do so once.

const FOLDERS = ["src", "grammar", "scripts", "dist"];
const FILES = ["package.json", "package-lock.json", "tsconfig.json", "tsconfig.types.json"];
const RECORD = "dist/fingerprint.cache";

function fingerprint(root) {
  const within = (folder) => readdirSync(join(root, folder), { recursive: true }).map((name) => join(folder, name));
  const hash = createHash("sha256");
  for (const path of [...FOLDERS.flatMap(within), ...FILES].sort())
    if (!path.endsWith(".cache") && statSync(join(root, path), { throwIfNoEntry: false })?.isFile())
      hash.update(`\0${path}\0`).update(readFileSync(join(root, path)));
  return hash.digest("hex");
}

/** Whether the sources and dist/ are as the last build left them. */
export function isBuilt(root = ".") {
  return existsSync(join(root, RECORD)) && readFileSync(join(root, RECORD), "utf8") === fingerprint(root);
}

export function recordBuild(root = ".") {
  writeFileSync(join(root, RECORD), fingerprint(root));
}
