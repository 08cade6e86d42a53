/** The scope of names that C and its RPC library give every spec. No spec can spell it. */
export const C_SCOPE = '(C)::';

/** What specs use without defining it. A spec's own definition of any of these wins. */
export const C_LIBRARY = `
const FALSE = 0;
const TRUE = 1;
const MAXNETNAMELEN = 255;
const MAX_NETOBJ_SZ = 1024;
const MAX_AUTH_BYTES = 400;

typedef bool bool_t;
${['long', 'short', 'char', 'int8_t', 'int16_t', 'int32_t', 'enum_t']
  .map((name) => `typedef int ${name};`)
  .join('\n')}
${`u_int u_long u_short u_char uint8_t uint16_t uint32_t u_int8_t u_int16_t u_int32_t in_addr_t
   rpcprog_t rpcvers_t rpcproc_t rpcprot_t rpcport_t
   uint ulong ushort uchar uint_t ulong_t ushort_t uchar_t`
  .split(/\s+/)
  .map((name) => `typedef unsigned int ${name};`)
  .join('\n')}
typedef hyper int64_t;
typedef hyper quad_t;
typedef hyper longlong_t;
typedef unsigned hyper uint64_t;
typedef unsigned hyper u_int64_t;
typedef unsigned hyper u_quad_t;
typedef unsigned hyper u_longlong_t;
typedef unsigned hyper u_hyper;

typedef opaque netobj<MAX_NETOBJ_SZ>;
typedef opaque des_block[8];
typedef opaque utf8string<>;
struct netbuf { unsigned int maxlen; opaque buf<>; };

enum auth_flavor { AUTH_NONE = 0, AUTH_SYS = 1, AUTH_SHORT = 2, AUTH_DH = 3, RPCSEC_GSS = 6 };
const AUTH_NULL = AUTH_NONE;
const AUTH_UNIX = AUTH_SYS;
const AUTH_DES = AUTH_DH;
struct opaque_auth { auth_flavor flavor; opaque body<MAX_AUTH_BYTES>; };
struct authsys_parms {
  unsigned int stamp;
  string machinename<MAXNETNAMELEN>;
  unsigned int uid;
  unsigned int gid;
  unsigned int gids<16>;
};
`;
