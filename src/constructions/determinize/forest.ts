import { filled, range } from "../../base/collections.js";

const ROOT = -1;

/** Compact Safra trees. Nodes are sorted by the component whose runs they follow, and within it by age. */
export interface RankedTrees {
  readonly parents: readonly number[];
  readonly components: readonly number[];
}

/** The nodes, each after its children and its older siblings. */
export function postorder({ parents }: RankedTrees): number[] {
  const order: number[] = [];
  const visit = (node: number): void => {
    for (let child = node + 1; child < parents.length; child++) if (parents[child] === node) visit(child);
    if (node !== ROOT) order.push(node);
  };
  visit(ROOT);
  return order;
}

export interface Advance {
  readonly forest: RankedTrees;
  /** The node of each state. */
  readonly places: readonly number[];
  /** For each component in which something happened: 2r if its r-th node was the oldest to vanish, 2r + 1 if to succeed. */
  readonly priorities: ReadonlyMap<number, number>;
}

/**
 * The forest after one letter. Each state of the next set lies in one of `components` and has a claim: 2i + 1 to stay in
 * node `order[i]`, 2i to enter a new child of it, having seen a mark, or 2 · `order.length` to start a new tree.
 */
export function advance(
  old: RankedTrees,
  order: readonly number[],
  claims: readonly number[],
  components: readonly number[],
): Advance {
  const count = order.length;
  const parents = [...old.parents];
  const componentOf = [...old.components];
  const newNodes = new Map<number, number>();
  const nodes = filled(claims.length, ROOT);
  for (const i of range(claims.length).sort((a, b) => claims[a] - claims[b])) {
    const parent = order.at(claims[i] >> 1) ?? ROOT;
    if (claims[i] % 2 === 1) {
      nodes[i] = parent;
      continue;
    }
    const key = parent === ROOT ? ~components[i] : parent;
    if (!newNodes.has(key)) {
      newNodes.set(key, parents.push(parent) - 1);
      componentOf.push(components[i]);
    }
    nodes[i] = newNodes.get(key) as number;
  }

  const hasOwn = filled(parents.length, false);
  const isAlive = filled(parents.length, false);
  for (const own of nodes) {
    hasOwn[own] = true;
    for (let node = own; node !== ROOT && !isAlive[node]; node = parents[node]) isAlive[node] = true;
  }
  // A node succeeds when all its runs have moved to its children; it then takes them back.
  const host = range(parents.length);
  const priorities = new Map<number, number>();
  for (let node = 0, rank = 0; node < parents.length; node++) {
    const parent = parents[node];
    if (parent !== ROOT && (host[parent] !== parent || !hasOwn[parent])) host[node] = host[parent];
    rank = node > 0 && componentOf[node] === componentOf[node - 1] ? rank + 1 : 0;
    if (node < count && !hasOwn[node] && !priorities.has(componentOf[node]))
      priorities.set(componentOf[node], 2 * rank + (isAlive[node] ? 1 : 0));
  }

  const kept = range(parents.length)
    .filter((node) => isAlive[node] && host[node] === node)
    .sort((a, b) => componentOf[a] - componentOf[b]);
  return {
    forest: {
      parents: kept.map((node) => kept.indexOf(parents[node])),
      components: kept.map((node) => componentOf[node]),
    },
    places: nodes.map((node) => kept.indexOf(host[node])),
    priorities,
  };
}
