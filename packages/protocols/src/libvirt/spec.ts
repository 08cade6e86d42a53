// What libvirt's `.x` files leave to its C code.
import { compileSpec, type Schema, type XdrType } from '@xdray/codec';
import { typeName } from '@xdray/codec/schema';
import { sourceOf } from '@xdray/codec/spec';

/** Constants of libvirt's C headers on which the layout depends. */
const DEFINES = {
  VIR_UUID_BUFLEN: 16,
  VIR_SECURITY_MODEL_BUFLEN: 257,
  VIR_SECURITY_LABEL_BUFLEN: 4097,
  VIR_SECURITY_DOI_BUFLEN: 257,
  ...Object.fromEntries(
    ['INT', 'UINT', 'LLONG', 'ULLONG', 'DOUBLE', 'BOOLEAN', 'STRING'].map((kind, i) => [
      `VIR_TYPED_PARAM_${kind}`,
      i + 1,
    ]),
  ),
};

/** For a spec that is loaded without virnetprotocol.x. */
const HEADER = `
enum virNetMessageType {
  VIR_NET_CALL = 0, VIR_NET_REPLY = 1, VIR_NET_MESSAGE = 2, VIR_NET_STREAM = 3,
  VIR_NET_CALL_WITH_FDS = 4, VIR_NET_REPLY_WITH_FDS = 5, VIR_NET_STREAM_HOLE = 6
};
enum virNetMessageStatus { VIR_NET_OK = 0, VIR_NET_ERROR = 1, VIR_NET_CONTINUE = 2 };
struct virNetMessageHeader {
  unsigned prog; unsigned vers; int proc; virNetMessageType type; unsigned serial; virNetMessageStatus status;
};`;

/** The user's spec, compiled again with what it lacks. */
export function completed(schema: Schema): Schema {
  const { files, defines } = sourceOf(schema);
  const hasHeader = schema.findType('virNetMessageHeader') !== undefined;
  const missing = Object.entries(DEFINES).filter(([name]) =>
    schema.undefinedNames.some((one) => one.name === name),
  );
  if (hasHeader && missing.length === 0) return schema;
  return compileSpec(hasHeader ? files : [...files, { name: '(libvirt)', text: HEADER }], {
    defines: { ...Object.fromEntries(missing), ...defines },
  }).schema;
}

export interface Procedure {
  readonly name: string;
  /** Without the program's prefix: "AUTH_LIST". */
  readonly label: string;
  /** Absent where there is no body. */
  readonly types: Readonly<Record<'args' | 'ret' | 'msg', XdrType | undefined>>;
}

export interface Program {
  readonly name: string;
  readonly procedures: ReadonlyMap<number, Procedure>;
}

const plain = (name: string): string => name.replaceAll('_', '').toLowerCase();

const noBody = (label: string): Procedure => ({
  name: `KEEPALIVE_PROC_${label}`,
  label,
  types: { args: undefined, ret: undefined, msg: undefined },
});

/** Any connection may carry these. */
const KEEPALIVE: [number, Program] = [
  0x6b656570,
  {
    name: 'KEEPALIVE_PROGRAM',
    procedures: new Map([
      [1, noBody('PING')],
      [2, noBody('PONG')],
    ]),
  },
];

/** Names are all that ties them together: X_PROGRAM has X_PROC_FOO, which takes an x_foo_args. */
export function programsOf(schema: Schema): Map<number, Program> {
  const types = new Map(schema.types.map((type) => [plain(typeName(type)), type]));
  const members = schema.types.flatMap((type) => (type.kind === 'enum' ? type.members : []));
  const programs = new Map([KEEPALIVE]);
  for (const { name: program, value: number } of schema.constants) {
    const prefix = /^(.+)_PROGRAM$/.exec(program)?.[1];
    if (!prefix) continue;
    const procedures = new Map<number, Procedure>();
    for (const { name, value } of members.filter((one) => one.name.startsWith(`${prefix}_PROC_`))) {
      const label = name.slice(`${prefix}_PROC_`.length);
      const [args, ret, msg] = ['args', 'ret', 'msg'].map((end) =>
        types.get(plain(prefix + label) + end),
      );
      procedures.set(value, { name, label, types: { args, ret, msg } });
    }
    programs.set(Number(number), { name: program, procedures });
  }
  return programs;
}
