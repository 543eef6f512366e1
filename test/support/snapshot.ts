import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { ROOT, scratch } from "./commands.js";
import { isLongRun } from "./property.js";

export const call = (cwd, program, ...args) =>
  execFileSync(program, args, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "pipe"] });

/**
 * A repository of the files as they are now, so that packing it leaves alone the dist/ that other tests use. It gets a
 * copy of the build, which only a long run makes again.
 */
export function snapshot(folder = scratch()()) {
  const files = call(ROOT, "git", "ls-files", "--cached", "--others", "--exclude-standard").trim().split("\n");
  call(ROOT, "cp", "--parents", ...files.filter((file) => existsSync(join(ROOT, file))), folder);
  for (const words of ["init -q", "add .", "-c user.name=test -c user.email=test@example.org commit -qm snapshot"])
    call(folder, "git", ...words.split(" "));
  if (!isLongRun) call(ROOT, "cp", "-r", "dist", "grammar", folder);
  return folder;
}
