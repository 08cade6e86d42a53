import type { TreeNode } from '@xdray/document';

/** The arguments or results of a message, also from inside a krb5i wrapper. */
export function bodyRowOf(message: TreeNode, name: 'arguments' | 'results'): TreeNode | undefined {
  return (message.get('signed', 'databody_integ') ?? message).child(name);
}

/** Undefined when there is none or it is encrypted. The message may lie inside a packet. */
export function messageBody(root: TreeNode): TreeNode | undefined {
  const message = root.child('message') ?? root;
  const body = bodyRowOf(message, 'arguments') ?? bodyRowOf(message, 'results');
  return body?.kind === 'value' && body.is('rpc_gss_priv_data') ? undefined : body;
}
