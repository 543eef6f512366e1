import { hasPeers, NO_PEERS, SPECIFICATIONS, SPOT } from "./peer.js";
import {
  against,
  command,
  markdownTable,
  PYTHON,
  readRows,
  type Row,
  type Section,
  temporaryFile,
  timed,
} from "./support.js";

const [PROOF_SECONDS, SPOT_SECONDS] = [60, 10];

/** `same`, `different`, or nothing where Spot cannot build, print or compare the automata in time. */
function spotsVerdict({ formula }: Row, ours: string): string {
  const theirs = timed(PYTHON, [SPOT, "dpa-synt", "--hoa"], formula, SPOT_SECONDS).stdout;
  if (!theirs.includes("--END--")) return "";
  const files = [temporaryFile("ours.hoa", ours), temporaryFile("theirs.hoa", theirs)];
  return timed(PYTHON, ["benchmarks/spot_equivalent.py", ...files], "", SPOT_SECONDS).stdout.trim();
}

/** Are the parity automata of the real specifications right? */
export function proofs(): Section {
  if (!hasPeers()) return { text: NO_PEERS };
  const rows = readRows(`${SPECIFICATIONS}/synthesis.tsv`).map((row) => {
    const { status, stdout } = command("ltl2dpa", ["--verify", "--timeout", `${PROOF_SECONDS}`], [row.formula]);
    if (!(Number(row.spot_dpa_synt) > 0)) return { id: row.id, status, verdict: "" };
    const hoa = status === 0 ? stdout : command("ltl2dpa", ["--timeout", `${SPOT_SECONDS}`], [row.formula]).stdout;
    return { id: row.id, status, verdict: spotsVerdict(row, hoa) };
  });
  const proven = rows.filter(({ status }) => status === 0).length;
  const wrong = rows.filter(({ status, verdict }) => status === 1 || verdict === "different");
  const lines = [
    [
      `proven by \`--verify\` within ${PROOF_SECONDS} s`,
      `${proven} of ${rows.length}; share ${against(proven / rows.length, 0.9, 2, false)}`,
    ],
    ["found equivalent to Spot's result, by Spot", rows.filter(({ verdict }) => verdict === "same").length],
    ["found wrong by either", wrong.map(({ id }) => id).join(", ") || "none"],
  ];
  return { text: markdownTable(["results of `ltl2dpa`", "measured"], lines) };
}
