import type { Problem } from '@xdray/codec';
import { makeProblem, type FlatLayout } from '@xdray/codec/layout';
import { plural } from '@xdray/codec/text';
import type { Members, TreeNode } from './node.ts';
import type { ValueNode } from './value-node.ts';

/** An error that says the bytes end too soon. */
export interface Cut {
  readonly problem: Problem;
  /**
   * What it adds to the error of a part inside, which then takes its place.
   * Without this it is itself where reading stops, and the parts inside have nothing to add.
   */
  readonly aside?: string;
}

/** A cut, and what the cuts around it add, innermost first. */
interface Chain extends Cut {
  readonly outerAsides: readonly string[];
}

function lengthAside({ shape, word, label }: ValueNode): string {
  return 'fixed' in shape && shape.fixed
    ? `the spec gives ${label} ${plural(shape.length, 'byte')}`
    : `the length of ${label} says ${plural(word!, 'byte')}`;
}

/**
 * Makes one error of a cut that a record, an opaque in it and a value in that all run into.
 * Outer things must be added before inner ones.
 */
export class Cuts {
  readonly #chains = new Map<Members | FlatLayout, Chain>();
  readonly #innermost = new Set<Chain>();

  get count(): number {
    return this.#innermost.size;
  }

  get problems(): Problem[] {
    return [...this.#innermost].map(({ problem, outerAsides }) => {
      const found = [problem.found, ...outerAsides].join('; ');
      return makeProblem({ ...problem, found }, problem.offset, problem.segments, problem.place);
    });
  }

  addOfLayout(root: ValueNode, problem: Problem): void {
    // What a layout adds depends on the opaque that is opened in it.
    this.#add(root.layout, root.parent, { problem, aside: '' });
  }

  addOfMembers(owner: TreeNode, cut: Cut): void {
    this.#add(owner.members!, owner, cut);
  }

  #add(key: Members | FlatLayout, from: TreeNode | undefined, cut: Cut): void {
    const [outer, aside] = this.#around(from) ?? [];
    if (outer && aside === undefined) return;
    const chain = { ...cut, outerAsides: outer ? [aside!, ...outer.outerAsides] : [] };
    if (outer) this.#innermost.delete(outer);
    this.#innermost.add(chain);
    this.#chains.set(key, chain);
  }

  /** The nearest cut at or above a node, unless something with all its bytes lies between. */
  #around(from: TreeNode | undefined): [Chain, string | undefined] | undefined {
    for (let node = from; node; node = node.parent) {
      const ofMembers = node.members && this.#chains.get(node.members);
      if (ofMembers) return [ofMembers, ofMembers.aside];
      if (node.missing === 0 && !node.members?.cuts?.length) return undefined;
      if (node.kind !== 'value') continue;
      const ofLayout = this.#chains.get(node.layout);
      return ofLayout && [ofLayout, lengthAside(node)];
    }
    return undefined;
  }
}
