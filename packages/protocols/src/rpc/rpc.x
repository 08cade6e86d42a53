/*
 * ONC RPC version 2 (RFC 5531): the header in front of every call and reply, with AUTH_SYS and
 * RPCSEC_GSS (RFC 2203) credentials. The arguments or results of the procedure follow the header.
 */

struct rpc_msg {
  unsigned int xid; /* Chosen by the caller; the reply repeats it */
  rpc_body body;
};

union rpc_body switch (msg_type mtype) {
  case CALL: call_body cbody;
  case REPLY: reply_body rbody;
};

enum msg_type {
  CALL = 0,
  REPLY = 1
};

/* ---- Calls ---- */

struct call_body {
  unsigned int rpcvers; /* Always 2 */
  rpc_program prog;     /* Which service is called */
  unsigned int vers;    /* Version of that service */
  unsigned int proc;    /* Procedure number; 0 is a ping */
  opaque_auth cred;     /* Who the caller claims to be */
  opaque_auth verf;     /* Proof of that claim, if the flavor has one */
};

typedef unsigned int rpc_program;

/* ---- Replies ---- */

union reply_body switch (reply_stat stat) {
  case MSG_ACCEPTED: accepted_reply areply;
  case MSG_DENIED: rejected_reply rreply;
};

enum reply_stat {
  MSG_ACCEPTED = 0, /* The RPC version and credentials were accepted */
  MSG_DENIED = 1    /* The call was turned away unread */
};

struct accepted_reply {
  opaque_auth verf; /* The server's proof of its identity */
  accepted_reply_data reply_data;
};

union accepted_reply_data switch (accept_stat stat) {
  case SUCCESS: void; /* The results come next */
  case PROG_MISMATCH: rpc_version_range mismatch_info;
  default: void;
};

enum accept_stat {
  SUCCESS = 0,       /* The procedure ran */
  PROG_UNAVAIL = 1,  /* This program is not served here */
  PROG_MISMATCH = 2, /* The program is served, but not in this version */
  PROC_UNAVAIL = 3,  /* The program has no such procedure */
  GARBAGE_ARGS = 4,  /* The server could not decode the arguments */
  SYSTEM_ERR = 5     /* The server failed, for example for lack of memory */
};

union rejected_reply switch (reject_stat stat) {
  case RPC_MISMATCH: rpc_version_range mismatch_info;
  case AUTH_ERROR: auth_stat stat;
};

enum reject_stat {
  RPC_MISMATCH = 0, /* The server does not speak this version of RPC */
  AUTH_ERROR = 1    /* The credentials were refused */
};

struct rpc_version_range {
  unsigned int low;  /* Oldest version on offer */
  unsigned int high; /* Newest version on offer */
};

enum auth_stat {
  AUTH_OK = 0,                 /* No fault */
  AUTH_BADCRED = 1,            /* The credential is malformed or forged */
  AUTH_REJECTEDCRED = 2,       /* The credential has lapsed; start a new session */
  AUTH_BADVERF = 3,            /* The verifier is malformed or forged */
  AUTH_REJECTEDVERF = 4,       /* The verifier is too old or was seen before */
  AUTH_TOOWEAK = 5,            /* The server wants a stronger flavor */
  AUTH_INVALIDRESP = 6,        /* The verifier of the reply is wrong */
  AUTH_FAILED = 7,             /* No reason given */
  AUTH_KERB_GENERIC = 8,       /* Kerberos 4: unspecified fault */
  AUTH_TIMEEXPIRE = 9,         /* Kerberos 4: the ticket has run out */
  AUTH_TKT_FILE = 10,          /* Kerberos 4: the ticket file is unusable */
  AUTH_DECODE = 11,            /* Kerberos 4: the authenticator is unreadable */
  AUTH_NET_ADDR = 12,          /* Kerberos 4: the ticket is for another address */
  RPCSEC_GSS_CREDPROBLEM = 13, /* The server holds no GSS context for this user */
  RPCSEC_GSS_CTXPROBLEM = 14   /* The GSS context is no longer usable */
};

/* ---- Credentials ---- */

struct opaque_auth {
  auth_flavor flavor;
  opaque body<400>; /* Its layout depends on the flavor */
};

/* The list is open: other numbers are given out to other flavors. */
enum auth_flavor {
  AUTH_NONE = 0,  /* Anonymous */
  AUTH_SYS = 1,   /* Unix user and group numbers, taken on trust */
  AUTH_SHORT = 2, /* A token that stands for an earlier AUTH_SYS credential */
  AUTH_DH = 3,    /* Diffie-Hellman, obsolete */
  RPCSEC_GSS = 6, /* GSS-API, in practice Kerberos 5 */
  AUTH_TLS = 7    /* Asks to start TLS on this connection */
};

/* The body of an AUTH_SYS credential. */
struct authsys_parms {
  unsigned int stamp;      /* Any number the client likes */
  string machinename<255>; /* The client's host name */
  unsigned int uid;        /* Effective user; servers often squash 0 */
  unsigned int gid;        /* Effective group */
  unsigned int gids<16>;   /* Further groups; any past the 16th are lost */
};

/* ---- RPCSEC_GSS ---- */

/* The body of an RPCSEC_GSS credential. Versions 2 and 3 keep the layout of version 1. */
union rpc_gss_cred_t switch (unsigned int vers) {
  case 1:
  case 2:
  case 3: rpc_gss_cred_vers_1_t cred;
};

struct rpc_gss_cred_vers_1_t {
  rpc_gss_proc_t gss_proc;
  unsigned int seq_num;      /* Rises with each call, against replays */
  rpc_gss_service_t service; /* How the body is protected */
  opaque handle<>;           /* The server's name for the context */
};

enum rpc_gss_proc_t {
  RPCSEC_GSS_DATA = 0,          /* An ordinary call */
  RPCSEC_GSS_INIT = 1,          /* First step in making a context */
  RPCSEC_GSS_CONTINUE_INIT = 2, /* A further step in making it */
  RPCSEC_GSS_DESTROY = 3        /* Ends the context */
};

enum rpc_gss_service_t {
  rpc_gss_svc_none = 1,      /* krb5: only the header is signed */
  rpc_gss_svc_integrity = 2, /* krb5i: the body is signed too */
  rpc_gss_svc_privacy = 3    /* krb5p: the body is encrypted */
};

/* Takes the place of the arguments while a context is being made. */
struct rpc_gss_init_arg {
  opaque gss_token<>;
};

struct rpc_gss_init_res {
  opaque handle<>;         /* To be quoted in later credentials */
  unsigned int gss_major;  /* 0 when done, 1 when another step is needed */
  unsigned int gss_minor;  /* The mechanism's own status */
  unsigned int seq_window; /* How many calls may be outstanding */
  opaque gss_token<>;
};

/* A krb5i body. */
struct rpc_gss_integ_data {
  opaque databody_integ<>; /* The sequence number, then the arguments or results */
  opaque checksum<>;       /* Signs those bytes, so an edit makes it wrong */
};

/* The sequence number of the credential, repeated under the signature. */
typedef unsigned int rpc_gss_seq_num;

/* A krb5p body. */
struct rpc_gss_priv_data {
  rpc_gss_sealed databody_priv; /* Unreadable without the session key */
};

typedef opaque rpc_gss_sealed<>;
