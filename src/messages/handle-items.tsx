import type { TreeNode } from '@xdray/codec/workbench';
export const HandleItems: (props: { node: TreeNode }) => null = () => null;
