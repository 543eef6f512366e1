// Every number that decides between methods, with its reason. Work is in the units of `Budget`. Limits that a user can
// meet, and that have a message, stand with the code that refuses.

export const EFFORTS = ["fast", "normal", "max"] as const;
export type Effort = (typeof EFFORTS)[number];

/** What `auto` may spend, in the units of `Budget`. */
export interface Allowance {
  /** On the residual languages of one automaton. */
  readonly residuals: number;
  /** On one greedy pass over one component. */
  readonly merging: number;
  /** On merging the states of an operand before a product. */
  readonly operands: number;
  /** On each further candidate once there is a result. */
  readonly candidate: number;
  /** A rival with more than this many times the states of the first result is not minimised: merging seldom catches up. */
  readonly rivalSize: number;
  /** On the SAT solver, for each component. */
  readonly solver: number;
  /** On each kind of condition that `dela` tries. */
  readonly condition: number;
}

export const ALLOWANCES: Record<Effort, Allowance> = {
  fast: { residuals: 300_000, merging: 20_000, operands: 0, candidate: 0, rivalSize: 0, solver: 0, condition: 50_000 },
  normal: {
    residuals: 3_000_000,
    merging: 500_000,
    operands: 100_000,
    candidate: 500_000,
    rivalSize: 2,
    solver: 0,
    condition: 300_000,
  },
  max: {
    residuals: 50_000_000,
    merging: 10_000_000,
    operands: 1_000_000,
    candidate: 30_000_000,
    rivalSize: Infinity,
    solver: 20_000_000,
    condition: 3_000_000,
  },
};

/** What does not depend on the effort. */
export const THRESHOLDS = {
  // Simplifying
  /** Deeper formulas are not tested for implication, which recurses on both sides. */
  implicationDepth: 24,
  /** Nor are wider junctions. */
  implicationWidth: 64,
  /** Beyond this many operands, a junction is not searched for pairs that imply each other. */
  comparedOperands: 24,
  /** Rules that descend through a formula stop at this depth, so that a long chain of X costs no stack. */
  ruleNesting: 200,
  /** Parts up to this depth are so small that restricting their letters to an invariant would cost more than it saves. */
  plainPartDepth: 4,
  /** For shortening a formula that a person will read, and for proving one cut. */
  simplifyingWork: 5_000_000,
  cutWork: 200_000,

  // Ordering the variables
  /** With so few propositions, no order is bad. */
  unorderedPropositions: 12,
  /** A subformula over more propositions says nothing about which of them belong together. */
  neighbourhood: 12,

  /** Another order replaces that of first appearance only if it is so many times narrower. */
  orderGain: 1.5,

  // Racing
  /** A rival builds, reduces and minimises, so it gets so many times the allowance for building. */
  rivalAllowances: 6,
  /** Rivals are left out once the first result has so many edges that this much for each passes their allowance. */
  rivalWorkPerEdge: 400,
  /** What each rival gets in the first round; enough for a textbook formula. */
  firstRoundWork: 200_000,
  /** Each round has this many times the work of the last, so the repeated part stays a third. */
  roundGrowth: 4,
  /** The first candidate is the favourite, and gets this many times the work of each other one. */
  favour: 16,

  /** For suspension; and for the limit-deterministic automaton, where the deterministic one is clearly smaller than the tableau. */
  promisingAllowances: 20,
  /** That means by this factor, since it gets an accepting copy beside its initial part. */
  promisingRatio: 2,
  /** The same allowances where it is not; or, if it is smaller at all, as much as the other candidates took. */
  doubtfulAllowances: 2,
  /**
   * A deterministic automaton that is slow to build, but has few states, may take so many times the work before it. That of
   * an obligation is minimal, and often the smallest Büchi automaton too.
   */
  catchingUp: { obligation: 2, other: 0.125 },
  /** So many states always count as few, since products are larger before they are reduced. */
  catchingUpStates: 1_000,
  /** A tableau with so many times the states of another Büchi automaton is not reduced. */
  hopelessTableauRatio: 4,
  /** The limit-deterministic automaton has rivals of its own if it comes this close to the best Büchi automaton. */
  closeRatio: 1.5,

  /** For showing that no Büchi automaton is smaller than a candidate. */
  foolingWork: 200_000,
  /** With more states, that would not reach for all their pairs. */
  foolingStates: 200,
  /** The steps of a random loop for each bit in the number of states, so that no two loops are likely to fit by chance. */
  foolingSteps: 4,

  /** For the automaton that retries its goals. */
  retryingWork: 20_000_000,
  /** For the deterministic automaton that mergers are checked against; and for a rival that looks hopeless. */
  referenceWork: 600_000,
  /** The rival doubles with each step that a goal looks ahead. It is hopeless beside a deterministic automaton so many times larger. */
  hopelessRatio: 4,

  // Composing
  /** A sliding window is given up at so many times the states of the automaton that restarts. */
  windowGrowth: 8,
  /** A shallower formula holds no bound that is worth looking for. */
  unchainedDepth: 9,
  /** Operands are multiplied without a reduction until their states multiply to this, so reductions stay a fraction of the work. */
  batchGrowth: 8,
  /** A part with so few states goes into its product unreduced: the search has a fixed cost, and seldom finds anything. */
  unreducedPartStates: 2,
  /** The same for a product, whose operands have been reduced. */
  unreducedProductStates: 24,
  /** Both only up to this many edges. */
  unreducedEdges: 200,
  /** An operand with more states is not built on its own, but only as far as its product reaches. */
  eagerStates: 400,
  /** A product with more edges times pairs cannot end in a condition in disjunctive form. */
  expandedSize: 20_000_000,
  /** Each step towards Δ₂ can double the formula; after this many, a part is determinised instead. */
  normalizationSteps: 40,
  /** An operand with more edges keeps its marks, since fitting a parity condition would cost more than it saves. */
  parityOperandEdges: 2000,
  /** With more conjuncts G F φ, one state would need too many edges. */
  parallelRecurrences: 14,
  /** Where the condition cannot hold several Inf sets side by side, waiting in turn costs nothing; it pays from here on. */
  degeneralizedRecurrences: 8,
  /** A part that takes more is not built whole for a lazy walk, nor for a bound on the size. */
  lazyPartWork: 200_000,
  /** With fewer independent parts, building the product finds the limit on states about as soon as a bound would. */
  certaintyParts: 6,
  /** The bound counts residual languages after words up to this long. */
  certaintyLength: 8,

  // Simulation, which is quadratic in the states and only ever an improvement
  /** For reducing a Büchi automaton, and for pruning the macrostates of its determinisation. */
  simulationWork: 5_000_000,
  /** Up to this many states, reducing gets one more unit for each pair of them. Their table takes a byte for each. */
  simulatedStates: 4_096,
  /** An automaton with more states than this first gets the quotients by bisimulation, which are nearly linear. */
  unquotientedStates: 100,

  // Safra's variants
  /** Finding the letters that may be repeated takes a product for each; those not reached are not stuttered. */
  stutterCheckWork: 3_000_000,
  /** Each further variant may take this, and `stepAllowances` times what the first took. */
  safraVariantWork: 200_000,

  // Conditions
  /** Memory that would give more edges is refused before it is built. */
  memoryEdges: 5_000_000,
  /** Subtrees are shared but their pairs are not, so a small decomposition can ask for factorially many. */
  memoryPairs: 10_000,
  /** A disjunctive form is absorbed pair by pair, so a longer one is not listed. */
  listedPairs: 4096,
  /** Beyond this many edges times pairs, a condition that already has the wanted form is only renumbered. */
  relabelledSize: 2_000_000,
  /** Generalized pairs are found by a search that grows faster, and that rarely beats a large disjunctive form. */
  relabelledGeneralizedSize: 20_000,
  /** For looking for fewer pairs than a condition already has. */
  relabelWork: 3_000_000,
  /** The decomposition of a Rabin condition with k independent pairs has k! leaves. */
  decomposedPairs: 6,

  // Minimising
  /** A step that makes several passes gets so many times the allowance of one. */
  stepAllowances: 4,
  /** The same for listing the letters of a table. */
  layerAllowances: 0.5,
  /** Listing is linear in the edges, so it gets this for each on top. */
  layerWorkPerEdge: 20,
  /** The share of its allowance that a search for mergers gets before it has gained anything. */
  mergingAdvance: 0.25,
  /** It earns this many times the share of the states that it has removed. */
  mergingReward: 4,
  /** With less for each pair of a Büchi state and one of its reference, the search would end before its first merger. */
  mergingWorkPerPair: 16,
  /** A merger of Büchi states is linear in the edges and reducing quadratic, so that waits for one merger per so many edges. */
  edgesPerMerger: 30,
  /** Telling states apart is linear in the edges, so a large automaton gets this on top of its allowance. */
  residualWorkPerEdge: 12,
  /** Sampling ends after so many words in a row that split nothing. */
  idleSamples: 6,
  /** Up to this many edges, refining exactly is faster than hashing first. */
  unhashedEdges: 60,
  /** Words that tell states apart before a product must; more rarely split another block. */
  sampleWords: 60,
  /** Refining a table round by round is quadratic on a long chain, so it ends after this many. */
  quotientRounds: 64,
  /** On finite automata, it gives way after this many to a refinement that looks only at what has changed. */
  mooreRounds: 32,
  /** Tables carry their condition in disjunctive form, so one with more terms than this is left as it is. */
  tableTerms: 256,
  /** The letters of a class are listed, so automata with more edges than this are left as they are. */
  tableEdges: 100_000,
  /** So are those with more states, if they have just one set: one try at a merger would take all the work. */
  tableStates: 4_000,
  /** The solver runs in slices, so that its effort is counted and not timed. */
  conflictsPerSlice: 200,
  /** What a conflict of the solver costs in our units. */
  workPerConflict: 400,
  /** One hard question must leave work for the other classes. */
  workPerQuestion: 6_000_000,
  /** The counterexamples taken from one wrong guess; more only slow the solver. */
  samplesPerRound: 4,
  /** For reducing the automaton that looks for a rejecting branch. */
  alternationResidualWork: 1_000_000,

  // Long fixpoints on diagrams
  /** A store is first tidied at so many nodes, while sifting is still cheap. That doubles up to `storeNodes`. */
  firstStoreNodes: 8_000,
  storeNodes: 500_000,
  /** Beyond that, it may grow to so many times the nodes in use. */
  storeSlack: 4,
  /** What sifting may take on top of the other work since the last. */
  siftingAdvance: 200_000,
  /** Diagrams that have not doubled are sifted once the other work is so many times what that would take. */
  siftingShare: 4,
  /** The parts of a relation are joined while that takes so much work, and gives so many nodes. */
  clusterWork: 20_000,
  clusterNodes: 1_000,

  // Questions
  /** An automaton that counts is soon built. One that takes more would only use up the memory of the other searches. */
  countingWork: 4_000_000,

  // Short witnesses by SAT
  /** So few claims are left to diagrams. */
  fewClaims: 12,
  /** The first allowance for each search among many claims, and the steps of the first unrolling. */
  firstSearchWork: 1_000_000,
  firstUnrolling: 16,
  /** The solver first starts afresh after so many conflicts, and first halves its learnt clauses at so many. */
  restartConflicts: 100,
  learntClauses: 8_000,

  // Synthesis
  /** The work of a route's first turn, and the factor from one turn of the lazy route to the next. */
  firstTurnWork: 60_000,
  turnGrowth: 2,
  /** Beside a share of the work of solving: for each further way to a controller, and for each try without some guarantees. */
  controllerWork: 2_000_000,
  blameWork: 1_000_000,
  /** No further try begins once they have taken the work of solving and so many times that. */
  blameTries: 12,
  /** For each way to simplify one function of a circuit. */
  functionWork: 100_000,
  /** The gates that a further latch is taken to cost. */
  latchGates: 4,
  /** A state gets an edge for each value of the outputs, if these are no more. */
  listedOutputs: 64,
  /** The edges that are explored before a game is first solved, and the factor from one attempt to the next. */
  firstGameEdges: 300,
  gameGrowth: 4,
  /** Up to this lookahead, a part of at most so many operators and atoms reads the shared history. */
  sharedDelay: 1,
  sharedShape: 5,
  /** Otherwise it has an automaton of its own, if that needs at most so many states for each step that it looks ahead. */
  statesPerDelay: 8,
  /** The automaton of a part with at most so many signals knows how its conditions on them are related. */
  plainPartSignals: 6,

  // Monitoring
  /** What a monitor may learn before it starts afresh, in objects of about a hundred bytes. */
  monitorRoom: 200_000,

  // Probabilities
  /** A component without choices up to this size is solved in a full matrix, at a cubic cost. */
  denseStates: 64,
  /** After this many sweeps over a component, elimination gets as much work as they took; and again at every round. */
  sweepsBeforeElimination: 256,
  /** A leap costs about four sweeps, and needs a few before it for the bounds to fall into line. */
  sweepsPerLeap: 16,
  /** Where the sweeps since the last chance for one have narrowed the bounds by this factor, it would only cost. */
  briskGain: 100,

  // Printing
  /** In a larger automaton with choices, a state's label is not narrowed to the cases that it has chosen. */
  narrowedStates: 300,
  /** Nor is a label with more cases than this. */
  labelCases: 32,
  /** For showing that a state can do without one case. */
  labelWork: 200_000,
  /** For all of one automaton's labels; the states reached later keep theirs whole. */
  narrowingWork: 5_000_000,
  /** For the conjunctions of one label; beyond it, the label is written factored. */
  coverWork: 20_000_000,
} as const;
