/*
 * How an NFSv4 client introduces itself and keeps its lease: client ids in 4.0, sessions from
 * 4.1.
 */

/* ---- Every call in a session ---- */

const NFS4_SESSIONID_SIZE = 16;

typedef opaque sessionid4[NFS4_SESSIONID_SIZE];
typedef unsigned int slotid4;     /* A slot carries one call at a time */
typedef unsigned int sequenceid4; /* One more for a new call, the same for a retry */

struct SEQUENCE4args {
  sessionid4 sa_sessionid;
  sequenceid4 sa_sequenceid;
  slotid4 sa_slotid;
  slotid4 sa_highest_slotid; /* Highest slot in use */
  bool sa_cachethis;         /* Keep the whole reply for a retry */
};

union SEQUENCE4res switch (nfsstat4 sr_status) {
  case NFS4_OK: SEQUENCE4resok sr_resok4;
  default: void;
};

struct SEQUENCE4resok {
  sessionid4 sr_sessionid;
  sequenceid4 sr_sequenceid;
  slotid4 sr_slotid;
  slotid4 sr_highest_slotid;        /* Highest slot the server accepts */
  slotid4 sr_target_highest_slotid; /* Highest slot it would like used */
  seq_status4 sr_status_flags;      /* Trouble the client must see to */
};

typedef unsigned int seq_status4;

enum seq_status4_flags {
  SEQ4_STATUS_CB_PATH_DOWN = 0x1,
  SEQ4_STATUS_CB_GSS_CONTEXTS_EXPIRING = 0x2,
  SEQ4_STATUS_CB_GSS_CONTEXTS_EXPIRED = 0x4,
  SEQ4_STATUS_EXPIRED_ALL_STATE_REVOKED = 0x8,
  SEQ4_STATUS_EXPIRED_SOME_STATE_REVOKED = 0x10,
  SEQ4_STATUS_ADMIN_STATE_REVOKED = 0x20,
  SEQ4_STATUS_RECALLABLE_STATE_REVOKED = 0x40,
  SEQ4_STATUS_LEASE_MOVED = 0x80,
  SEQ4_STATUS_RESTART_RECLAIM_NEEDED = 0x100,
  SEQ4_STATUS_CB_PATH_DOWN_SESSION = 0x200,
  SEQ4_STATUS_BACKCHANNEL_FAULT = 0x400,
  SEQ4_STATUS_DEVID_CHANGED = 0x800,
  SEQ4_STATUS_DEVID_DELETED = 0x1000
};

/* ---- The client's identity, from 4.1 ---- */

struct EXCHANGE_ID4args {
  client_owner4 eia_clientowner;
  exchange_id4 eia_flags;
  state_protect4_a eia_state_protect;
  nfs_impl_id4 eia_client_impl_id<1>;
};

union EXCHANGE_ID4res switch (nfsstat4 eir_status) {
  case NFS4_OK: EXCHANGE_ID4resok eir_resok4;
  default: void;
};

struct EXCHANGE_ID4resok {
  clientid4 eir_clientid;
  sequenceid4 eir_sequenceid;                 /* To be quoted in CREATE_SESSION */
  exchange_id4 eir_flags;
  state_protect4_r eir_state_protect;
  server_owner4 eir_server_owner;
  opaque eir_server_scope<NFS4_OPAQUE_LIMIT>; /* Servers of one scope share handles and state */
  nfs_impl_id4 eir_server_impl_id<1>;
};

struct client_owner4 {
  verifier4 co_verifier;                /* Changes when the client restarts */
  opaque co_ownerid<NFS4_OPAQUE_LIMIT>; /* Must differ between clients */
};

struct server_owner4 {
  unsigned hyper so_minor_id;
  opaque so_major_id<NFS4_OPAQUE_LIMIT>; /* The same at every address of one server */
};

struct nfs_impl_id4 {
  utf8str_cis nii_domain; /* The maker's DNS domain */
  utf8str_cs nii_name;    /* Product and version */
  nfstime4 nii_date;      /* When it was built */
};

typedef unsigned int exchange_id4;

enum exchange_id4_flags {
  EXCHGID4_FLAG_SUPP_MOVED_REFER = 0x1,
  EXCHGID4_FLAG_SUPP_MOVED_MIGR = 0x2,
  EXCHGID4_FLAG_SUPP_FENCE_OPS = 0x4,
  EXCHGID4_FLAG_BIND_PRINC_STATEID = 0x100,
  EXCHGID4_FLAG_USE_NON_PNFS = 0x10000,
  EXCHGID4_FLAG_USE_PNFS_MDS = 0x20000,
  EXCHGID4_FLAG_USE_PNFS_DS = 0x40000,
  EXCHGID4_FLAG_UPD_CONFIRMED_REC_A = 0x40000000,
  EXCHGID4_FLAG_CONFIRMED_R = -2147483648 /* 0x80000000; an enum is signed */
};

struct DESTROY_CLIENTID4args {
  clientid4 dca_clientid;
};

struct DESTROY_CLIENTID4res {
  nfsstat4 dcr_status;
};

/* ---- Guarding the client's state against other users ---- */

enum state_protect_how4 {
  SP4_NONE = 0,
  SP4_MACH_CRED = 1, /* By the machine's credential */
  SP4_SSV = 2        /* By a shared secret */
};

union state_protect4_a switch (state_protect_how4 spa_how) {
  case SP4_NONE: void;
  case SP4_MACH_CRED: state_protect_ops4 spa_mach_ops;
  case SP4_SSV: ssv_sp_parms4 spa_ssv_parms;
};

union state_protect4_r switch (state_protect_how4 spr_how) {
  case SP4_NONE: void;
  case SP4_MACH_CRED: state_protect_ops4 spr_mach_ops;
  case SP4_SSV: ssv_prot_info4 spr_ssv_info;
};

struct state_protect_ops4 {
  opmask4 spo_must_enforce; /* Operations that need the guard */
  opmask4 spo_must_allow;   /* Operations that may use it */
};

typedef bitmap4 opmask4; /* One bit for each nfs_opnum4 */
typedef opaque gsshandle4_t<>;

struct ssv_sp_parms4 {
  state_protect_ops4 ssp_ops;
  sec_oid4 ssp_hash_algs<>;
  sec_oid4 ssp_encr_algs<>;
  unsigned int ssp_window;
  unsigned int ssp_num_gss_handles;
};

struct ssv_prot_info4 {
  state_protect_ops4 spi_ops;
  unsigned int spi_hash_alg; /* An index into the client's list */
  unsigned int spi_encr_alg; /* Likewise */
  unsigned int spi_ssv_len;
  unsigned int spi_window;
  gsshandle4_t spi_handles<>;
};

struct SET_SSV4args {
  opaque ssa_ssv<>;
  opaque ssa_digest<>;
};

union SET_SSV4res switch (nfsstat4 ssr_status) {
  case NFS4_OK: SET_SSV4resok ssr_resok4;
  default: void;
};

struct SET_SSV4resok {
  opaque ssr_digest<>;
};

/* ---- Sessions and their connections ---- */

struct CREATE_SESSION4args {
  clientid4 csa_clientid;
  sequenceid4 csa_sequence;
  create_session4 csa_flags;
  channel_attrs4 csa_fore_chan_attrs; /* Limits for the client's calls */
  channel_attrs4 csa_back_chan_attrs; /* Limits for callbacks */
  rpc_program csa_cb_program;         /* The program number for callbacks */
  callback_sec_parms4 csa_sec_parms<>;
};

union CREATE_SESSION4res switch (nfsstat4 csr_status) {
  case NFS4_OK: CREATE_SESSION4resok csr_resok4;
  default: void;
};

struct CREATE_SESSION4resok {
  sessionid4 csr_sessionid;
  sequenceid4 csr_sequence;
  create_session4 csr_flags;
  channel_attrs4 csr_fore_chan_attrs;
  channel_attrs4 csr_back_chan_attrs;
};

typedef unsigned int create_session4;

enum create_session4_flags {
  CREATE_SESSION4_FLAG_PERSIST = 0x1,        /* The reply cache survives a restart */
  CREATE_SESSION4_FLAG_CONN_BACK_CHAN = 0x2, /* Callbacks use this connection */
  CREATE_SESSION4_FLAG_CONN_RDMA = 0x4
};

struct channel_attrs4 {
  count4 ca_headerpadsize;
  count4 ca_maxrequestsize;
  count4 ca_maxresponsesize;
  count4 ca_maxresponsesize_cached;
  count4 ca_maxoperations; /* In one COMPOUND */
  count4 ca_maxrequests;   /* The number of slots */
  unsigned int ca_rdma_ird<1>;
};

union callback_sec_parms4 switch (secflavor4 cb_secflavor) {
  case AUTH_NONE: void;
  case AUTH_SYS: authsys_parms cbsp_sys_cred;
  case RPCSEC_GSS: gss_cb_handles4 cbsp_gss_handles;
};

struct gss_cb_handles4 {
  rpc_gss_svc_t gcbp_service;
  gsshandle4_t gcbp_handle_from_server;
  gsshandle4_t gcbp_handle_from_client;
};

struct BACKCHANNEL_CTL4args {
  rpc_program bca_cb_program;
  callback_sec_parms4 bca_sec_parms<>;
};

struct BACKCHANNEL_CTL4res {
  nfsstat4 bcr_status;
};

enum channel_dir_from_client4 {
  CDFC4_FORE = 1,
  CDFC4_BACK = 2,
  CDFC4_FORE_OR_BOTH = 3,
  CDFC4_BACK_OR_BOTH = 7
};

enum channel_dir_from_server4 {
  CDFS4_FORE = 1,
  CDFS4_BACK = 2,
  CDFS4_BOTH = 3
};

struct BIND_CONN_TO_SESSION4args {
  sessionid4 bctsa_sessid;
  channel_dir_from_client4 bctsa_dir;
  bool bctsa_use_conn_in_rdma_mode;
};

union BIND_CONN_TO_SESSION4res switch (nfsstat4 bctsr_status) {
  case NFS4_OK: BIND_CONN_TO_SESSION4resok bctsr_resok4;
  default: void;
};

struct BIND_CONN_TO_SESSION4resok {
  sessionid4 bctsr_sessid;
  channel_dir_from_server4 bctsr_dir;
  bool bctsr_use_conn_in_rdma_mode;
};

struct DESTROY_SESSION4args {
  sessionid4 dsa_sessionid;
};

struct DESTROY_SESSION4res {
  nfsstat4 dsr_status;
};

/* ---- The client's identity in 4.0 ---- */

struct SETCLIENTID4args {
  nfs_client_id4 client;
  cb_client4 callback;         /* Where the server can call back */
  unsigned int callback_ident; /* Repeated in each callback */
};

struct nfs_client_id4 {
  verifier4 verifier;           /* Changes when the client restarts */
  opaque id<NFS4_OPAQUE_LIMIT>; /* Must differ between clients */
};

struct cb_client4 {
  rpc_program cb_program;
  netaddr4 cb_location;
};

typedef netaddr4 clientaddr4;

union SETCLIENTID4res switch (nfsstat4 status) {
  case NFS4_OK: SETCLIENTID4resok resok4;
  case NFS4ERR_CLID_INUSE: clientaddr4 client_using;
  default: void;
};

struct SETCLIENTID4resok {
  clientid4 clientid;
  verifier4 setclientid_confirm;
};

struct SETCLIENTID_CONFIRM4args {
  clientid4 clientid;
  verifier4 setclientid_confirm;
};

struct SETCLIENTID_CONFIRM4res {
  nfsstat4 status;
};

struct RENEW4args {
  clientid4 clientid;
};

struct RENEW4res {
  nfsstat4 status;
};
