/* What an NFSv4 server remembers for a client: opens, byte-range locks and delegations. */

struct state_owner4 {
  clientid4 clientid;
  opaque owner<NFS4_OPAQUE_LIMIT>; /* A process or user, in the client's own terms */
};

typedef state_owner4 open_owner4;
typedef state_owner4 lock_owner4;

/* ---- Opening ---- */

struct OPEN4args {
  seqid4 seqid;
  share_access4 share_access; /* What the caller will do, and the delegation it wants */
  share_deny4 share_deny;     /* What others may not do meanwhile */
  open_owner4 owner;
  openflag4 openhow;
  open_claim4 claim;          /* Which file, and by what right */
};

typedef unsigned int share_access4;

enum share_access4_flags {
  OPEN4_SHARE_ACCESS_READ = 0x1,
  OPEN4_SHARE_ACCESS_WRITE = 0x2,
  OPEN4_SHARE_ACCESS_BOTH = 0x3,
  OPEN4_SHARE_ACCESS_WANT_READ_DELEG = 0x100,
  OPEN4_SHARE_ACCESS_WANT_WRITE_DELEG = 0x200,
  OPEN4_SHARE_ACCESS_WANT_ANY_DELEG = 0x300,
  OPEN4_SHARE_ACCESS_WANT_NO_DELEG = 0x400,
  OPEN4_SHARE_ACCESS_WANT_CANCEL = 0x500,
  OPEN4_SHARE_ACCESS_WANT_SIGNAL_DELEG_WHEN_RESRC_AVAIL = 0x10000,
  OPEN4_SHARE_ACCESS_WANT_PUSH_DELEG_WHEN_UNCONTENDED = 0x20000,
  OPEN4_SHARE_ACCESS_WANT_DELEG_TIMESTAMPS = 0x100000,
  OPEN4_SHARE_ACCESS_WANT_OPEN_XOR_DELEGATION = 0x200000
};

typedef unsigned int share_deny4;

enum share_deny4_flags {
  OPEN4_SHARE_DENY_NONE = 0x0,
  OPEN4_SHARE_DENY_READ = 0x1,
  OPEN4_SHARE_DENY_WRITE = 0x2,
  OPEN4_SHARE_DENY_BOTH = 0x3
};

enum opentype4 {
  OPEN4_NOCREATE = 0,
  OPEN4_CREATE = 1
};

union openflag4 switch (opentype4 opentype) {
  case OPEN4_CREATE: createhow4 how;
  default: void;
};

enum createmode4 {
  UNCHECKED4 = 0,  /* An existing file will do */
  GUARDED4 = 1,    /* Fail if the name is taken */
  EXCLUSIVE4 = 2,  /* The same, but safe to send twice */
  EXCLUSIVE4_1 = 3 /* Exclusive, with attributes */
};

union createhow4 switch (createmode4 mode) {
  case UNCHECKED4:
  case GUARDED4: fattr4 createattrs;
  case EXCLUSIVE4: verifier4 createverf;
  case EXCLUSIVE4_1: creatverfattr ch_createboth;
};

struct creatverfattr {
  verifier4 cva_verf;
  fattr4 cva_attrs;
};

enum open_claim_type4 {
  CLAIM_NULL = 0,          /* An ordinary open, by name */
  CLAIM_PREVIOUS = 1,      /* Held before the server restarted */
  CLAIM_DELEGATE_CUR = 2,  /* Under a delegation, by name */
  CLAIM_DELEGATE_PREV = 3, /* Delegated before the client restarted, by name */
  CLAIM_FH = 4,            /* An ordinary open of the current handle */
  CLAIM_DELEG_CUR_FH = 5,  /* Under a delegation, by handle */
  CLAIM_DELEG_PREV_FH = 6  /* Delegated before the client restarted, by handle */
};

union open_claim4 switch (open_claim_type4 claim) {
  case CLAIM_NULL: component4 file;
  case CLAIM_PREVIOUS: open_delegation_type4 delegate_type;
  case CLAIM_DELEGATE_CUR: open_claim_delegate_cur4 delegate_cur_info;
  case CLAIM_DELEGATE_PREV: component4 file_delegate_prev;
  case CLAIM_DELEG_CUR_FH: stateid4 oc_delegate_stateid;
  case CLAIM_FH:
  case CLAIM_DELEG_PREV_FH: void;
};

struct open_claim_delegate_cur4 {
  stateid4 delegate_stateid;
  component4 file;
};

union OPEN4res switch (nfsstat4 status) {
  case NFS4_OK: OPEN4resok resok4;
  default: void;
};

struct OPEN4resok {
  stateid4 stateid;  /* To be quoted in READ, WRITE, LOCK and CLOSE */
  change_info4 cinfo;
  open_result4 rflags;
  attrmask4 attrset; /* The attributes that were set */
  open_delegation4 delegation;
};

typedef unsigned int open_result4;

enum open_result4_flags {
  OPEN4_RESULT_CONFIRM = 0x02,           /* OPEN_CONFIRM must follow */
  OPEN4_RESULT_LOCKTYPE_POSIX = 0x04,
  OPEN4_RESULT_PRESERVE_UNLINKED = 0x08, /* The file outlives its last name while open */
  OPEN4_RESULT_NO_OPEN_STATEID = 0x10,
  OPEN4_RESULT_MAY_NOTIFY_LOCK = 0x20
};

struct OPEN_CONFIRM4args {
  stateid4 open_stateid;
  seqid4 seqid;
};

union OPEN_CONFIRM4res switch (nfsstat4 status) {
  case NFS4_OK: OPEN_CONFIRM4resok resok4;
  default: void;
};

struct OPEN_CONFIRM4resok {
  stateid4 open_stateid;
};

struct OPEN_DOWNGRADE4args {
  stateid4 open_stateid;
  seqid4 seqid;
  share_access4 share_access;
  share_deny4 share_deny;
};

union OPEN_DOWNGRADE4res switch (nfsstat4 status) {
  case NFS4_OK: OPEN_DOWNGRADE4resok resok4;
  default: void;
};

struct OPEN_DOWNGRADE4resok {
  stateid4 open_stateid;
};

struct CLOSE4args {
  seqid4 seqid;
  stateid4 open_stateid;
};

union CLOSE4res switch (nfsstat4 status) {
  case NFS4_OK: stateid4 open_stateid; /* Of no further use */
  default: void;
};

/* ---- Byte-range locks ---- */

enum nfs_lock_type4 {
  READ_LT = 1,  /* Shared */
  WRITE_LT = 2, /* Exclusive */
  READW_LT = 3, /* Shared; the client will keep asking */
  WRITEW_LT = 4 /* Exclusive; the client will keep asking */
};

struct LOCK4args {
  nfs_lock_type4 locktype;
  bool reclaim; /* Held before the server restarted */
  offset4 offset;
  length4 length;
  locker4 locker;
};

union locker4 switch (bool new_lock_owner) {
  case TRUE: open_to_lock_owner4 open_owner; /* The owner's first lock on this file */
  case FALSE: exist_lock_owner4 lock_owner;
};

struct open_to_lock_owner4 {
  seqid4 open_seqid;
  stateid4 open_stateid;
  seqid4 lock_seqid;
  lock_owner4 lock_owner;
};

struct exist_lock_owner4 {
  stateid4 lock_stateid;
  seqid4 lock_seqid;
};

union LOCK4res switch (nfsstat4 status) {
  case NFS4_OK: LOCK4resok resok4;
  case NFS4ERR_DENIED: LOCK4denied denied;
  default: void;
};

struct LOCK4resok {
  stateid4 lock_stateid;
};

/* The lock in the way. */
struct LOCK4denied {
  offset4 offset;
  length4 length;
  nfs_lock_type4 locktype;
  lock_owner4 owner;
};

struct LOCKT4args {
  nfs_lock_type4 locktype;
  offset4 offset;
  length4 length;
  lock_owner4 owner;
};

union LOCKT4res switch (nfsstat4 status) {
  case NFS4ERR_DENIED: LOCK4denied denied;
  default: void;
};

struct LOCKU4args {
  nfs_lock_type4 locktype;
  seqid4 seqid;
  stateid4 lock_stateid;
  offset4 offset;
  length4 length;
};

union LOCKU4res switch (nfsstat4 status) {
  case NFS4_OK: stateid4 lock_stateid;
  default: void;
};

struct RELEASE_LOCKOWNER4args {
  lock_owner4 lock_owner;
};

struct RELEASE_LOCKOWNER4res {
  nfsstat4 status;
};

/* ---- Delegations: leave to cache a file until the server recalls it ---- */

enum open_delegation_type4 {
  OPEN_DELEGATE_NONE = 0,
  OPEN_DELEGATE_READ = 1,
  OPEN_DELEGATE_WRITE = 2,
  OPEN_DELEGATE_NONE_EXT = 3,         /* None, with a reason */
  OPEN_DELEGATE_READ_ATTRS_DELEG = 4, /* The client also keeps the access time */
  OPEN_DELEGATE_WRITE_ATTRS_DELEG = 5 /* The client also keeps the access and modify times */
};

union open_delegation4 switch (open_delegation_type4 delegation_type) {
  case OPEN_DELEGATE_NONE: void;
  case OPEN_DELEGATE_NONE_EXT: open_none_delegation4 od_whynone;
  case OPEN_DELEGATE_READ:
  case OPEN_DELEGATE_READ_ATTRS_DELEG: open_read_delegation4 read;
  case OPEN_DELEGATE_WRITE:
  case OPEN_DELEGATE_WRITE_ATTRS_DELEG: open_write_delegation4 write;
};

struct open_read_delegation4 {
  stateid4 stateid;
  bool recall;         /* Must be given back at once */
  nfsace4 permissions; /* Who may open without an ACCESS call */
};

struct open_write_delegation4 {
  stateid4 stateid;
  bool recall;
  nfs_space_limit4 space_limit; /* Past this, data must be flushed on close */
  nfsace4 permissions;
};

enum limit_by4 {
  NFS_LIMIT_SIZE = 1,
  NFS_LIMIT_BLOCKS = 2
};

union nfs_space_limit4 switch (limit_by4 limitby) {
  case NFS_LIMIT_SIZE: unsigned hyper filesize;
  case NFS_LIMIT_BLOCKS: nfs_modified_limit4 mod_blocks;
};

struct nfs_modified_limit4 {
  unsigned int num_blocks;
  unsigned int bytes_per_block;
};

enum why_no_delegation4 {
  WND4_NOT_WANTED = 0,
  WND4_CONTENTION = 1, /* Another client uses the file */
  WND4_RESOURCE = 2,   /* The server is short of room */
  WND4_NOT_SUPP_FTYPE = 3,
  WND4_WRITE_DELEG_NOT_SUPP_FTYPE = 4,
  WND4_NOT_SUPP_UPGRADE = 5,
  WND4_NOT_SUPP_DOWNGRADE = 6,
  WND4_CANCELLED = 7,
  WND4_IS_DIR = 8
};

union open_none_delegation4 switch (why_no_delegation4 ond_why) {
  case WND4_CONTENTION: bool ond_server_will_push_deleg;
  case WND4_RESOURCE: bool ond_server_will_signal_avail;
  default: void;
};

struct WANT_DELEGATION4args {
  share_access4 wda_want;
  deleg_claim4 wda_claim;
};

union deleg_claim4 switch (open_claim_type4 dc_claim) {
  case CLAIM_PREVIOUS: open_delegation_type4 dc_delegate_type;
  case CLAIM_FH:
  case CLAIM_DELEG_PREV_FH: void;
};

union WANT_DELEGATION4res switch (nfsstat4 wdr_status) {
  case NFS4_OK: open_delegation4 wdr_resok4;
  default: void;
};

struct DELEGRETURN4args {
  stateid4 deleg_stateid;
};

struct DELEGRETURN4res {
  nfsstat4 status;
};

struct DELEGPURGE4args {
  clientid4 clientid;
};

struct DELEGPURGE4res {
  nfsstat4 status;
};

typedef duration4 attr_notice4; /* How long a notification may be held back */

struct GET_DIR_DELEGATION4args {
  bool gdda_signal_deleg_avail;
  notify_mask4 gdda_notification_types; /* Changes to be told of instead of a recall */
  attr_notice4 gdda_child_attr_delay;
  attr_notice4 gdda_dir_attr_delay;
  attrmask4 gdda_child_attributes;
  attrmask4 gdda_dir_attributes;
};

union GET_DIR_DELEGATION4res switch (nfsstat4 gddr_status) {
  case NFS4_OK: GET_DIR_DELEGATION4res_non_fatal gddr_res_non_fatal4;
  default: void;
};

enum gddrnf4_status {
  GDD4_OK = 0,
  GDD4_UNAVAIL = 1 /* Refused, but the COMPOUND goes on */
};

union GET_DIR_DELEGATION4res_non_fatal switch (gddrnf4_status gddrnf_status) {
  case GDD4_OK: GET_DIR_DELEGATION4resok gddrnf_resok4;
  case GDD4_UNAVAIL: bool gddrnf_will_signal_deleg_avail;
};

struct GET_DIR_DELEGATION4resok {
  verifier4 gddr_cookieverf;
  stateid4 gddr_stateid;
  notify_mask4 gddr_notification;
  attrmask4 gddr_child_attributes;
  attrmask4 gddr_dir_attributes;
};

/* ---- Recovery ---- */

struct TEST_STATEID4args {
  stateid4 ts_stateids<>;
};

union TEST_STATEID4res switch (nfsstat4 tsr_status) {
  case NFS4_OK: TEST_STATEID4resok tsr_resok4;
  default: void;
};

struct TEST_STATEID4resok {
  nfsstat4 tsr_status_codes<>; /* One for each stateid */
};

struct FREE_STATEID4args {
  stateid4 fsa_stateid;
};

struct FREE_STATEID4res {
  nfsstat4 fsr_status;
};

struct RECLAIM_COMPLETE4args {
  bool rca_one_fs; /* Only for the current handle's file system */
};

struct RECLAIM_COMPLETE4res {
  nfsstat4 rcr_status;
};
