import { stackPictures } from "../../formats/automata/svg.js";
import { ClosedPipe } from "./descriptors.js";
import type { Output } from "./output.js";
import { OK, type Reporter } from "./report.js";

/** A program that has sent nothing for this long is taken to wait for its picture. */
const PAUSE_MILLISECONDS = 500;

/** An SVG file has one root, so the pictures of a run are held back and written as one. In a dialogue, a pause ends one too. */
export function asOnePicture(output: Output, mayBeDialogue: boolean, reporter: Reporter): Output {
  let held = "";
  let written = 0;
  let timer: NodeJS.Timeout | undefined;
  const flush = (): void => {
    if (held === "") return;
    if (++written === 2)
      reporter.report({
        status: OK,
        message: "after a pause in the input, this is a second SVG document; -o FILE gives one in all",
      });
    const text = stackPictures(held);
    held = "";
    output.write(text);
  };
  const onPause = (): void => {
    try {
      flush();
    } catch (error) {
      if (!(error instanceof ClosedPipe)) reporter.fail(error);
      process.exit(reporter.status);
    }
  };
  return {
    defersSignals: output.defersSignals,
    write: (text) => {
      held += text;
      clearTimeout(timer);
      if (mayBeDialogue) timer = setTimeout(onPause, PAUSE_MILLISECONDS);
    },
    commit: () => {
      flush();
      output.commit();
    },
    discard: () => {
      clearTimeout(timer);
      output.discard();
    },
  };
}
