import { describe, test } from "vitest";
import { listConstructions } from "../../src/index.js";
import { checkEverySetting } from "../support/settings.js";

describe("every type, by default, raw, and with each optimisation off", () => {
  test.each(listConstructions().filter(({ name }) => name !== "auto"))("$name", checkEverySetting);
});
