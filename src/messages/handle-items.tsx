import type { TreeNode } from '@xdray/document';
import { useStore } from '../state/store.ts';
import { onDemand } from '../ui/on-demand.tsx';

const FilterItems = onDemand(() => import('./filter-items.tsx'));

/** What a row's menu gains while a list is open. */
export function HandleItems({ node }: { node: TreeNode }) {
  const list = useStore((state) => state.list);
  return list && <FilterItems list={list} node={node} />;
}
