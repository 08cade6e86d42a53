import type { Path } from '@xdray/codec';
import { startsWithPath } from '@xdray/codec/schema';
import type { Range, TreeNode } from '@xdray/document';
import { selectedNode, selectedRange, type State } from '@xdray/inspector';
import { diagramOf, type Diagram } from '@xdray/teach';
import { useState } from 'react';
import { useStore } from '../state/store.ts';

// What is drawn before the focus, when a large value is drawn from the middle.
const LEAD_IN_BYTES = 32;

export interface ShownDiagram {
  readonly node: TreeNode;
  readonly diagram: Diagram;
  /** The bytes picked within the diagram; absent when all of it is the selection. */
  readonly picked?: Range;
  /** The byte at which they were picked. */
  readonly focus?: number;
}

/**
 * Draws the selected value. A selection made in the diagram itself, or by a step of the decoder,
 * only picks out a part of what is drawn, so that its surroundings stay in view.
 */
function follower(): (state: State) => ShownDiagram | undefined {
  let scope: Path | undefined;
  let from: number | undefined;
  let shown: ShownDiagram | undefined;
  let last: State | undefined;

  function follow(state: State): ShownDiagram | undefined {
    const { document, selection } = state;
    const path = selectedNode(state)?.path ?? [];
    const isPick = !!selection?.range || (selection?.madeIn === 'bytes' && !!scope);
    if (!isPick || !scope || !startsWithPath(path, scope))
      [scope, from] = [isPick ? [] : path, undefined];
    const node = document.nearest(scope);
    if (!node) return undefined;
    const focus = isPick ? selection.offset : undefined;
    let diagram = diagramOf(document, node, { from, focus });
    if (focus !== undefined && (focus < diagram.start || focus >= diagram.end))
      diagram = diagramOf(document, node, { from: (from = focus - LEAD_IN_BYTES), focus });
    return { node, diagram, focus, picked: focus === undefined ? undefined : selectedRange(state) };
  }

  return (state) => {
    if (state.document !== last?.document || state.selection !== last.selection)
      shown = follow(state);
    last = state;
    return shown;
  };
}

export function useDiagram(): ShownDiagram | undefined {
  const [follow] = useState(follower);
  return useStore(follow);
}
