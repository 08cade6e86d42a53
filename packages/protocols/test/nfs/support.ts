import { compileSpec } from '@xdray/codec';
import { applyChanges, draftsOf, planEdit, rowText, XdrDocument } from '@xdray/document';
import { concat, rpcCall, words } from '../../../capture/test/build-capture.ts';
import { listMessages } from '../../src/capture.ts';
import { nfsModule } from '../../src/nfs/index.ts';

export const builtIn = compileSpec(nfsModule.files).schema;
export const schemaOf = (text) => compileSpec([{ name: 'own.x', text }]).schema;

const lenses = [nfsModule.lens];

export const open = (bytes, context = {}, schemas = [builtIn]) =>
  new XdrDocument(bytes, nfsModule.messages.plan(bytes, schemas, context), { lenses });

export const openValue = (type, bytes, schema = builtIn) =>
  new XdrDocument(bytes, { kind: 'value', type: schema.type(type) }, { lenses });

const pathOf = (text) =>
  text ? text.split('.').map((step) => (/^\d+$/.test(step) ? Number(step) : step)) : [];

export const nodeAt = (document, path) => document.find(pathOf(path));
export const shown = (document, path = '') => rowText(nodeAt(document, path), false);

/** The bytes after typing into a row's first editor. */
export function typed(document, path, text) {
  const node = nodeAt(document, path);
  const [{ parse, target = node }] = draftsOf(node);
  return applyChanges(document.bytes, planEdit(target, { kind: 'set', json: parse(text) }));
}

export async function rowsOf(capture, own = undefined) {
  const batches = [];
  await listMessages(new Blob([capture]), own, { onRows: (rows) => batches.push(rows) });
  return batches.flat();
}

export function opaque(content) {
  const bytes = Buffer.from(content);
  return concat(words(bytes.length), bytes, new Uint8Array(-bytes.length & 3));
}

export const unix = (host) =>
  concat(words(1), opaque(concat(words(0), opaque(host), words(1000, 100, 0))));

export const lookup = (xid, name, credential = unix('client')) =>
  rpcCall(xid, concat(opaque('root'), opaque(name)), { procedure: 3, credential });

/** The results of a failed NFSv3 LOOKUP. */
export const NOENT = words(2, 0);
