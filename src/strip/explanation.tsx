import type { TreeNode } from '@xdray/codec/workbench';
export const Explanation: (props: { node?: TreeNode }) => null = () => null;
