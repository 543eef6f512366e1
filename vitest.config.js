import { defineConfig } from "vitest/config";
import { engineFlags } from "./src/cli/startup/engine.ts";
import { nativeSource } from "./test/support/native-source.js";

const NEEDS_MORE_THAN_NODE = ["test/conformance/**/*.test.ts", "test/playground/**/*.test.ts"];

export default defineConfig(({ mode }) => {
  const isLong = mode === "long";
  const shared = {
    testTimeout: isLong ? 3_600_000 : 300_000,
    // Files share a process, so that the source is loaded and compiled once, and one judge serves them all.
    isolate: false,
    hookTimeout: 120_000,
    execArgv: engineFlags(),
    // Extra certificates triple the start of Node, and only the tests of installation use the network.
    env: {
      LONG_RUN: isLong ? "1" : "",
      NODE_EXTRA_CA_CERTS: "",
      NETWORK_CA_CERTS: process.env.NODE_EXTRA_CA_CERTS ?? "",
    },
  };
  // Coverage is measured by Vitest's own loader, and a watched run must see edits.
  const plugins = process.argv.includes("run") && !process.argv.includes("--coverage") ? [nativeSource()] : [];
  return {
    test: {
      maxWorkers: 2,
      projects: [
        {
          plugins,
          test: {
            ...shared,
            name: "unit",
            include: ["test/**/*.test.ts"],
            exclude: NEEDS_MORE_THAN_NODE,
          },
        },
        { plugins, test: { ...shared, name: "conformance", include: NEEDS_MORE_THAN_NODE } },
      ],
    },
  };
});
