import type { TreeNode } from '@xdray/codec/workbench';
export const ExportItems: (props: { node?: TreeNode }) => null = () => null;
