import { minusSorted, sortedSet } from "../../base/collections.js";

// Safra trees and the steps of their transition function (Klein 2005, §3.2 and §3.3).

/** The name of a node that step 2 has just made. */
export const UNNAMED = -1;

export interface SafraNode {
  name: number;
  /** States of the Büchi automaton, ascending. */
  label: readonly number[];
  isMarked: boolean;
  /** Oldest first. */
  children: SafraNode[];
}

export function preorder(node: SafraNode, nodes: SafraNode[] = []): SafraNode[] {
  nodes.push(node);
  for (const child of node.children) preorder(child, nodes);
  return nodes;
}

/** Steps 1 and 2: an unmarked copy in which each node has a new youngest child for its accepting states. */
export function branchAccepting(node: SafraNode, isAccepting: readonly boolean[]): SafraNode {
  const label = node.label.filter((state) => isAccepting[state]);
  const children = node.children.map((child) => branchAccepting(child, isAccepting));
  if (label.length > 0) children.push({ name: UNNAMED, label, isMarked: false, children: [] });
  return { ...node, isMarked: false, children };
}

/** Steps 3 to 5: moves every label, leaves each state to the oldest sibling that has it, and removes empty nodes. */
export function powerset(
  node: SafraNode,
  successors: (state: number) => readonly number[],
  taken: readonly number[] = [],
): SafraNode | undefined {
  const label = minusSorted(sortedSet(node.label.flatMap(successors)), taken);
  if (label.length === 0) return undefined;
  const children: SafraNode[] = [];
  let older = taken;
  for (const child of node.children) {
    const moved = powerset(child, successors, older);
    if (!moved) continue;
    children.push(moved);
    older = sortedSet([...older, ...moved.label]);
  }
  return { name: node.name, label, isMarked: false, children };
}

/** Step 6, and step 6′ of §4.1.2: marks and prunes each node that its children cover or whose states are all `isSettled`. */
export function markNodes(node: SafraNode, isSettled: readonly boolean[]): void {
  const covered = node.children.reduce((count, child) => count + child.label.length, 0);
  node.isMarked = covered === node.label.length || node.label.every((state) => isSettled[state]);
  if (node.isMarked) node.children = [];
  for (const child of node.children) markNodes(child, isSettled);
}

/** §4.1.3: sorts siblings by their least state, without letting two that are not independent pass each other. */
export function reorder(node: SafraNode, areIndependent: (a: SafraNode, b: SafraNode) => boolean): void {
  const waiting = node.children;
  node.children = [];
  while (waiting.length > 0) {
    const free = waiting.filter((child, i) => waiting.slice(0, i).every((older) => areIndependent(older, child)));
    const next = free.reduce((a, b) => (b.label[0] < a.label[0] ? b : a));
    node.children.push(...waiting.splice(waiting.indexOf(next), 1));
    reorder(next, areIndependent);
  }
}

/** The tree without names and marks, as numbers: equal exactly for structurally equal trees (Definition 4.1.4). */
export function structureOf(nodes: readonly SafraNode[]): number[] {
  return nodes.flatMap((node) => [node.children.length, node.label.length, ...node.label]);
}

export function printTree(node: SafraNode): string {
  const children = node.children.length > 0 ? `(${node.children.map(printTree).join(" ")})` : "";
  return `${node.name}:{${node.label.join(",")}}${children}`;
}
