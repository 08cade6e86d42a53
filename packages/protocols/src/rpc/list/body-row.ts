import type { TreeNode } from '@xdray/document';

/** The arguments or results of a message, also from inside a krb5i wrapper. */
export function bodyRowOf(message: TreeNode, name: 'arguments' | 'results'): TreeNode | undefined {
  return (message.get('signed', 'databody_integ') ?? message).child(name);
}
