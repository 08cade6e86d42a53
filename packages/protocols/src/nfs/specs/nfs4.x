/*
 * NFS version 4.0 (RFC 7530), 4.1 (RFC 8881) and 4.2 (RFC 7862). A call is a list of operations
 * that run in order until one fails. Most act on the current file handle, which PUTFH, LOOKUP and
 * OPEN set. The operations themselves are in the other nfs4 files.
 */

program NFS4_PROGRAM {
  version NFS_V4 {
    void NFSPROC4_NULL(void) = 0;
    COMPOUND4res NFSPROC4_COMPOUND(COMPOUND4args) = 1;
  } = 4;
} = 100003;

struct COMPOUND4args {
  utf8str_cs tag; /* A free label; the reply repeats it */
  unsigned int minorversion;
  nfs_argop4 argarray<>;
};

struct COMPOUND4res {
  nfsstat4 status;       /* That of the last operation that ran */
  utf8str_cs tag;
  nfs_resop4 resarray<>; /* Ends at the first failure */
};

/* Operations 40 to 58 came with 4.1, and those from 59 with 4.2. */
enum nfs_opnum4 {
  OP_ACCESS = 3,                /* Test the caller's rights */
  OP_CLOSE = 4,                 /* Give up an open */
  OP_COMMIT = 5,                /* Put unstable writes on disk */
  OP_CREATE = 6,                /* Make anything but a regular file */
  OP_DELEGPURGE = 7,            /* Drop delegations that await reclaim */
  OP_DELEGRETURN = 8,           /* Give a delegation back */
  OP_GETATTR = 9,               /* Read attributes */
  OP_GETFH = 10,                /* Return the current handle */
  OP_LINK = 11,                 /* Give the saved file a name in the current directory */
  OP_LOCK = 12,                 /* Lock a range */
  OP_LOCKT = 13,                /* Test for a conflicting lock */
  OP_LOCKU = 14,                /* Unlock a range */
  OP_LOOKUP = 15,               /* Step down to a name */
  OP_LOOKUPP = 16,              /* Step up to the parent */
  OP_NVERIFY = 17,              /* Go on only if the attributes differ */
  OP_OPEN = 18,                 /* Open a regular file, perhaps making it */
  OP_OPENATTR = 19,             /* Step into the named attributes */
  OP_OPEN_CONFIRM = 20,         /* 4.0 only: confirm an owner's first open */
  OP_OPEN_DOWNGRADE = 21,       /* Keep an open, with less access */
  OP_PUTFH = 22,                /* Set the current handle */
  OP_PUTPUBFH = 23,             /* Go to the public root */
  OP_PUTROOTFH = 24,            /* Go to the server's root */
  OP_READ = 25,                 /* Read data */
  OP_READDIR = 26,              /* List a directory */
  OP_READLINK = 27,             /* Read a symbolic link */
  OP_REMOVE = 28,               /* Delete a name */
  OP_RENAME = 29,               /* Move a name from the saved directory to the current one */
  OP_RENEW = 30,                /* 4.0 only: keep the lease alive */
  OP_RESTOREFH = 31,            /* Make the saved handle current */
  OP_SAVEFH = 32,               /* Remember the current handle */
  OP_SECINFO = 33,              /* Ask which flavors a name needs */
  OP_SETATTR = 34,              /* Change attributes */
  OP_SETCLIENTID = 35,          /* 4.0 only: introduce the client */
  OP_SETCLIENTID_CONFIRM = 36,  /* 4.0 only: confirm the introduction */
  OP_VERIFY = 37,               /* Go on only if the attributes match */
  OP_WRITE = 38,                /* Write data */
  OP_RELEASE_LOCKOWNER = 39,    /* 4.0 only: forget a lock owner */
  OP_BACKCHANNEL_CTL = 40,      /* Change how callbacks are made */
  OP_BIND_CONN_TO_SESSION = 41, /* Add this connection to a session */
  OP_EXCHANGE_ID = 42,          /* Introduce the client */
  OP_CREATE_SESSION = 43,       /* Start a session */
  OP_DESTROY_SESSION = 44,      /* End a session */
  OP_FREE_STATEID = 45,         /* Forget a stateid that holds no locks */
  OP_GET_DIR_DELEGATION = 46,   /* Ask to cache a directory */
  OP_GETDEVICEINFO = 47,        /* Ask where a pNFS device is */
  OP_GETDEVICELIST = 48,        /* List the pNFS devices */
  OP_LAYOUTCOMMIT = 49,         /* Publish what was written through a layout */
  OP_LAYOUTGET = 50,            /* Ask where a file's data lives */
  OP_LAYOUTRETURN = 51,         /* Give a layout back */
  OP_SECINFO_NO_NAME = 52,      /* Ask which flavors a handle needs */
  OP_SEQUENCE = 53,             /* Place the call in its session and renew the lease */
  OP_SET_SSV = 54,              /* Change the secret that guards state */
  OP_TEST_STATEID = 55,         /* Ask whether stateids still hold */
  OP_WANT_DELEGATION = 56,      /* Ask for a delegation without an OPEN */
  OP_DESTROY_CLIENTID = 57,     /* Forget the client */
  OP_RECLAIM_COMPLETE = 58,     /* Nothing more will be reclaimed */
  OP_ALLOCATE = 59,             /* Reserve space */
  OP_COPY = 60,                 /* Copy from the saved file to the current one */
  OP_COPY_NOTIFY = 61,          /* Let another server read this file */
  OP_DEALLOCATE = 62,           /* Punch a hole */
  OP_IO_ADVISE = 63,            /* Announce a pattern of access */
  OP_LAYOUTERROR = 64,          /* Report a data server's errors */
  OP_LAYOUTSTATS = 65,          /* Report I/O done through a layout */
  OP_OFFLOAD_CANCEL = 66,       /* Stop a background copy */
  OP_OFFLOAD_STATUS = 67,       /* Ask how far a background copy is */
  OP_READ_PLUS = 68,            /* Read, with holes described instead of sent */
  OP_SEEK = 69,                 /* Find the next data or hole */
  OP_WRITE_SAME = 70,           /* Write one block many times */
  OP_CLONE = 71,                /* Share blocks of the saved file with the current one */
  OP_GETXATTR = 72,             /* Read an extended attribute */
  OP_SETXATTR = 73,             /* Write an extended attribute */
  OP_LISTXATTRS = 74,           /* List the extended attributes */
  OP_REMOVEXATTR = 75,          /* Delete an extended attribute */
  OP_ILLEGAL = 10044            /* Answers an operation the server does not know */
};

union nfs_argop4 switch (nfs_opnum4 argop) {
  case OP_ACCESS: ACCESS4args opaccess;
  case OP_CLOSE: CLOSE4args opclose;
  case OP_COMMIT: COMMIT4args opcommit;
  case OP_CREATE: CREATE4args opcreate;
  case OP_DELEGPURGE: DELEGPURGE4args opdelegpurge;
  case OP_DELEGRETURN: DELEGRETURN4args opdelegreturn;
  case OP_GETATTR: GETATTR4args opgetattr;
  case OP_GETFH: void;
  case OP_LINK: LINK4args oplink;
  case OP_LOCK: LOCK4args oplock;
  case OP_LOCKT: LOCKT4args oplockt;
  case OP_LOCKU: LOCKU4args oplocku;
  case OP_LOOKUP: LOOKUP4args oplookup;
  case OP_LOOKUPP: void;
  case OP_NVERIFY: NVERIFY4args opnverify;
  case OP_OPEN: OPEN4args opopen;
  case OP_OPENATTR: OPENATTR4args opopenattr;
  case OP_OPEN_CONFIRM: OPEN_CONFIRM4args opopen_confirm;
  case OP_OPEN_DOWNGRADE: OPEN_DOWNGRADE4args opopen_downgrade;
  case OP_PUTFH: PUTFH4args opputfh;
  case OP_PUTPUBFH: void;
  case OP_PUTROOTFH: void;
  case OP_READ: READ4args opread;
  case OP_READDIR: READDIR4args opreaddir;
  case OP_READLINK: void;
  case OP_REMOVE: REMOVE4args opremove;
  case OP_RENAME: RENAME4args oprename;
  case OP_RENEW: RENEW4args oprenew;
  case OP_RESTOREFH: void;
  case OP_SAVEFH: void;
  case OP_SECINFO: SECINFO4args opsecinfo;
  case OP_SETATTR: SETATTR4args opsetattr;
  case OP_SETCLIENTID: SETCLIENTID4args opsetclientid;
  case OP_SETCLIENTID_CONFIRM: SETCLIENTID_CONFIRM4args opsetclientid_confirm;
  case OP_VERIFY: VERIFY4args opverify;
  case OP_WRITE: WRITE4args opwrite;
  case OP_RELEASE_LOCKOWNER: RELEASE_LOCKOWNER4args oprelease_lockowner;
  case OP_BACKCHANNEL_CTL: BACKCHANNEL_CTL4args opbackchannel_ctl;
  case OP_BIND_CONN_TO_SESSION: BIND_CONN_TO_SESSION4args opbind_conn_to_session;
  case OP_EXCHANGE_ID: EXCHANGE_ID4args opexchange_id;
  case OP_CREATE_SESSION: CREATE_SESSION4args opcreate_session;
  case OP_DESTROY_SESSION: DESTROY_SESSION4args opdestroy_session;
  case OP_FREE_STATEID: FREE_STATEID4args opfree_stateid;
  case OP_GET_DIR_DELEGATION: GET_DIR_DELEGATION4args opget_dir_delegation;
  case OP_GETDEVICEINFO: GETDEVICEINFO4args opgetdeviceinfo;
  case OP_GETDEVICELIST: GETDEVICELIST4args opgetdevicelist;
  case OP_LAYOUTCOMMIT: LAYOUTCOMMIT4args oplayoutcommit;
  case OP_LAYOUTGET: LAYOUTGET4args oplayoutget;
  case OP_LAYOUTRETURN: LAYOUTRETURN4args oplayoutreturn;
  case OP_SECINFO_NO_NAME: SECINFO_NO_NAME4args opsecinfo_no_name;
  case OP_SEQUENCE: SEQUENCE4args opsequence;
  case OP_SET_SSV: SET_SSV4args opset_ssv;
  case OP_TEST_STATEID: TEST_STATEID4args optest_stateid;
  case OP_WANT_DELEGATION: WANT_DELEGATION4args opwant_delegation;
  case OP_DESTROY_CLIENTID: DESTROY_CLIENTID4args opdestroy_clientid;
  case OP_RECLAIM_COMPLETE: RECLAIM_COMPLETE4args opreclaim_complete;
  case OP_ALLOCATE: ALLOCATE4args opallocate;
  case OP_COPY: COPY4args opcopy;
  case OP_COPY_NOTIFY: COPY_NOTIFY4args opcopy_notify;
  case OP_DEALLOCATE: DEALLOCATE4args opdeallocate;
  case OP_IO_ADVISE: IO_ADVISE4args opio_advise;
  case OP_LAYOUTERROR: LAYOUTERROR4args oplayouterror;
  case OP_LAYOUTSTATS: LAYOUTSTATS4args oplayoutstats;
  case OP_OFFLOAD_CANCEL: OFFLOAD_CANCEL4args opoffload_cancel;
  case OP_OFFLOAD_STATUS: OFFLOAD_STATUS4args opoffload_status;
  case OP_READ_PLUS: READ_PLUS4args opread_plus;
  case OP_SEEK: SEEK4args opseek;
  case OP_WRITE_SAME: WRITE_SAME4args opwrite_same;
  case OP_CLONE: CLONE4args opclone;
  case OP_GETXATTR: GETXATTR4args opgetxattr;
  case OP_SETXATTR: SETXATTR4args opsetxattr;
  case OP_LISTXATTRS: LISTXATTRS4args oplistxattrs;
  case OP_REMOVEXATTR: REMOVEXATTR4args opremovexattr;
  case OP_ILLEGAL: void;
};

union nfs_resop4 switch (nfs_opnum4 resop) {
  case OP_ACCESS: ACCESS4res opaccess;
  case OP_CLOSE: CLOSE4res opclose;
  case OP_COMMIT: COMMIT4res opcommit;
  case OP_CREATE: CREATE4res opcreate;
  case OP_DELEGPURGE: DELEGPURGE4res opdelegpurge;
  case OP_DELEGRETURN: DELEGRETURN4res opdelegreturn;
  case OP_GETATTR: GETATTR4res opgetattr;
  case OP_GETFH: GETFH4res opgetfh;
  case OP_LINK: LINK4res oplink;
  case OP_LOCK: LOCK4res oplock;
  case OP_LOCKT: LOCKT4res oplockt;
  case OP_LOCKU: LOCKU4res oplocku;
  case OP_LOOKUP: LOOKUP4res oplookup;
  case OP_LOOKUPP: LOOKUPP4res oplookupp;
  case OP_NVERIFY: NVERIFY4res opnverify;
  case OP_OPEN: OPEN4res opopen;
  case OP_OPENATTR: OPENATTR4res opopenattr;
  case OP_OPEN_CONFIRM: OPEN_CONFIRM4res opopen_confirm;
  case OP_OPEN_DOWNGRADE: OPEN_DOWNGRADE4res opopen_downgrade;
  case OP_PUTFH: PUTFH4res opputfh;
  case OP_PUTPUBFH: PUTPUBFH4res opputpubfh;
  case OP_PUTROOTFH: PUTROOTFH4res opputrootfh;
  case OP_READ: READ4res opread;
  case OP_READDIR: READDIR4res opreaddir;
  case OP_READLINK: READLINK4res opreadlink;
  case OP_REMOVE: REMOVE4res opremove;
  case OP_RENAME: RENAME4res oprename;
  case OP_RENEW: RENEW4res oprenew;
  case OP_RESTOREFH: RESTOREFH4res oprestorefh;
  case OP_SAVEFH: SAVEFH4res opsavefh;
  case OP_SECINFO: SECINFO4res opsecinfo;
  case OP_SETATTR: SETATTR4res opsetattr;
  case OP_SETCLIENTID: SETCLIENTID4res opsetclientid;
  case OP_SETCLIENTID_CONFIRM: SETCLIENTID_CONFIRM4res opsetclientid_confirm;
  case OP_VERIFY: VERIFY4res opverify;
  case OP_WRITE: WRITE4res opwrite;
  case OP_RELEASE_LOCKOWNER: RELEASE_LOCKOWNER4res oprelease_lockowner;
  case OP_BACKCHANNEL_CTL: BACKCHANNEL_CTL4res opbackchannel_ctl;
  case OP_BIND_CONN_TO_SESSION: BIND_CONN_TO_SESSION4res opbind_conn_to_session;
  case OP_EXCHANGE_ID: EXCHANGE_ID4res opexchange_id;
  case OP_CREATE_SESSION: CREATE_SESSION4res opcreate_session;
  case OP_DESTROY_SESSION: DESTROY_SESSION4res opdestroy_session;
  case OP_FREE_STATEID: FREE_STATEID4res opfree_stateid;
  case OP_GET_DIR_DELEGATION: GET_DIR_DELEGATION4res opget_dir_delegation;
  case OP_GETDEVICEINFO: GETDEVICEINFO4res opgetdeviceinfo;
  case OP_GETDEVICELIST: GETDEVICELIST4res opgetdevicelist;
  case OP_LAYOUTCOMMIT: LAYOUTCOMMIT4res oplayoutcommit;
  case OP_LAYOUTGET: LAYOUTGET4res oplayoutget;
  case OP_LAYOUTRETURN: LAYOUTRETURN4res oplayoutreturn;
  case OP_SECINFO_NO_NAME: SECINFO_NO_NAME4res opsecinfo_no_name;
  case OP_SEQUENCE: SEQUENCE4res opsequence;
  case OP_SET_SSV: SET_SSV4res opset_ssv;
  case OP_TEST_STATEID: TEST_STATEID4res optest_stateid;
  case OP_WANT_DELEGATION: WANT_DELEGATION4res opwant_delegation;
  case OP_DESTROY_CLIENTID: DESTROY_CLIENTID4res opdestroy_clientid;
  case OP_RECLAIM_COMPLETE: RECLAIM_COMPLETE4res opreclaim_complete;
  case OP_ALLOCATE: ALLOCATE4res opallocate;
  case OP_COPY: COPY4res opcopy;
  case OP_COPY_NOTIFY: COPY_NOTIFY4res opcopy_notify;
  case OP_DEALLOCATE: DEALLOCATE4res opdeallocate;
  case OP_IO_ADVISE: IO_ADVISE4res opio_advise;
  case OP_LAYOUTERROR: LAYOUTERROR4res oplayouterror;
  case OP_LAYOUTSTATS: LAYOUTSTATS4res oplayoutstats;
  case OP_OFFLOAD_CANCEL: OFFLOAD_CANCEL4res opoffload_cancel;
  case OP_OFFLOAD_STATUS: OFFLOAD_STATUS4res opoffload_status;
  case OP_READ_PLUS: READ_PLUS4res opread_plus;
  case OP_SEEK: SEEK4res opseek;
  case OP_WRITE_SAME: WRITE_SAME4res opwrite_same;
  case OP_CLONE: CLONE4res opclone;
  case OP_GETXATTR: GETXATTR4res opgetxattr;
  case OP_SETXATTR: SETXATTR4res opsetxattr;
  case OP_LISTXATTRS: LISTXATTRS4res oplistxattrs;
  case OP_REMOVEXATTR: REMOVEXATTR4res opremovexattr;
  case OP_ILLEGAL: ILLEGAL4res opillegal;
};

/* ---- Basic types ---- */

const NFS4_FHSIZE = 128;
const NFS4_VERIFIER_SIZE = 8;
const NFS4_OTHER_SIZE = 12;
const NFS4_OPAQUE_LIMIT = 1024;

/* The RFCs declare text as opaque. A string is the same on the wire, and reads as text. */
typedef string utf8string<>;
typedef string linktext4<>;       /* What a symbolic link points at */
typedef utf8string utf8str_cs;    /* Case matters */
typedef utf8string utf8str_cis;   /* Case does not matter */
typedef utf8string utf8str_mixed; /* name@domain: case matters in the name only */
typedef utf8string ascii_REQUIRED4;
typedef utf8str_cs component4;    /* One step of a path */
typedef component4 pathname4<>;

typedef opaque nfs_fh4<NFS4_FHSIZE>;          /* The server's own name for a file */
typedef opaque verifier4[NFS4_VERIFIER_SIZE]; /* Only ever compared with an earlier one */
typedef unsigned int bitmap4<>;               /* Bit n is bit n % 32 of word n / 32 */
typedef unsigned int count4;
typedef unsigned int seqid4;                  /* Orders the requests of one owner in 4.0 */
typedef unsigned hyper offset4;
typedef unsigned hyper length4;               /* All ones means to the end of the file */
typedef unsigned hyper changeid4;             /* Differs after every change of a file */
typedef unsigned hyper clientid4;
typedef unsigned hyper nfs_cookie4;           /* A place in a listing */

struct nfstime4 {
  hyper seconds; /* Since 1970, UTC */
  unsigned int nseconds;
};

typedef nfstime4 duration4;

/* Stands for an open, a set of locks, a delegation or a layout. */
struct stateid4 {
  unsigned int seqid;            /* Rises when the state changes; 0 means the latest */
  opaque other[NFS4_OTHER_SIZE]; /* All zeros or all ones for I/O without an open */
};

/* The change attribute of a directory around an operation. */
struct change_info4 {
  bool atomic; /* Nothing else happened in between */
  changeid4 before;
  changeid4 after;
};

struct netaddr4 {
  string na_r_netid<>; /* Transport, such as tcp or tcp6 */
  rpcb_uaddr na_r_addr;
};

/* ---- Status ---- */

enum nfsstat4 {
  NFS4_OK = 0,                               /* Success */
  NFS4ERR_PERM = 1,                          /* Only the owner or root may do this */
  NFS4ERR_NOENT = 2,                         /* No such file or directory */
  NFS4ERR_IO = 5,                            /* The server's storage failed */
  NFS4ERR_NXIO = 6,                          /* The device is absent */
  NFS4ERR_ACCESS = 13,                       /* Permission denied */
  NFS4ERR_EXIST = 17,                        /* The name is taken */
  NFS4ERR_XDEV = 18,                         /* Source and target are on different file systems */
  NFS4ERR_NOTDIR = 20,                       /* A directory is needed */
  NFS4ERR_ISDIR = 21,                        /* Not possible on a directory */
  NFS4ERR_INVAL = 22,                        /* An argument is invalid */
  NFS4ERR_FBIG = 27,                         /* The file would grow too large */
  NFS4ERR_NOSPC = 28,                        /* The file system is full */
  NFS4ERR_ROFS = 30,                         /* The file system is read-only */
  NFS4ERR_MLINK = 31,                        /* The file has too many links */
  NFS4ERR_NAMETOOLONG = 63,                  /* The name is too long */
  NFS4ERR_NOTEMPTY = 66,                     /* The directory still has entries */
  NFS4ERR_DQUOT = 69,                        /* The quota is used up */
  NFS4ERR_STALE = 70,                        /* The handle's file is gone or no longer exported */
  NFS4ERR_BADHANDLE = 10001,                 /* The handle is malformed */
  NFS4ERR_BAD_COOKIE = 10003,                /* The directory cookie is no longer valid */
  NFS4ERR_NOTSUPP = 10004,                   /* The server does not offer this */
  NFS4ERR_TOOSMALL = 10005,                  /* The answer does not fit the size asked for */
  NFS4ERR_SERVERFAULT = 10006,               /* A server fault with no code of its own */
  NFS4ERR_BADTYPE = 10007,                   /* The server cannot make this type of file */
  NFS4ERR_DELAY = 10008,                     /* Not ready yet; try again later */
  NFS4ERR_SAME = 10009,                      /* NVERIFY found the attributes unchanged */
  NFS4ERR_DENIED = 10010,                    /* Someone else holds a conflicting lock */
  NFS4ERR_EXPIRED = 10011,                   /* The lease ran out and its state is lost */
  NFS4ERR_LOCKED = 10012,                    /* A lock stands in the way of this I/O */
  NFS4ERR_GRACE = 10013,                     /* The server has restarted and takes only reclaims */
  NFS4ERR_FHEXPIRED = 10014,                 /* A volatile handle has lapsed */
  NFS4ERR_SHARE_DENIED = 10015,              /* Another open denies this access */
  NFS4ERR_WRONGSEC = 10016,                  /* Another security flavor is needed; ask SECINFO */
  NFS4ERR_CLID_INUSE = 10017,                /* Another client goes by this identifier */
  NFS4ERR_RESOURCE = 10018,                  /* The server ran out of room for this COMPOUND */
  NFS4ERR_MOVED = 10019,                     /* The file system is elsewhere; see fs_locations */
  NFS4ERR_NOFILEHANDLE = 10020,              /* No earlier operation set a file handle */
  NFS4ERR_MINOR_VERS_MISMATCH = 10021,       /* The server does not speak this minor version */
  NFS4ERR_STALE_CLIENTID = 10022,            /* The server no longer knows this client id */
  NFS4ERR_STALE_STATEID = 10023,             /* The stateid dates from before a server restart */
  NFS4ERR_OLD_STATEID = 10024,               /* A newer version of this stateid exists */
  NFS4ERR_BAD_STATEID = 10025,               /* The stateid is unknown, or is for something else */
  NFS4ERR_BAD_SEQID = 10026,                 /* The owner's sequence number is out of step */
  NFS4ERR_NOT_SAME = 10027,                  /* The attributes or the cookie verifier differ */
  NFS4ERR_LOCK_RANGE = 10028,                /* The server cannot split or merge lock ranges */
  NFS4ERR_SYMLINK = 10029,                   /* Not possible on a symbolic link */
  NFS4ERR_RESTOREFH = 10030,                 /* No handle was saved */
  NFS4ERR_LEASE_MOVED = 10031, /* Some of the client's state is now on another server */
  NFS4ERR_ATTRNOTSUPP = 10032,               /* The server lacks one of these attributes */
  NFS4ERR_NO_GRACE = 10033,                  /* It is too late to reclaim */
  NFS4ERR_RECLAIM_BAD = 10034,               /* The client did not hold what it reclaims */
  NFS4ERR_RECLAIM_CONFLICT = 10035,          /* The reclaim clashes with another client's state */
  NFS4ERR_BADXDR = 10036,                    /* The server could not decode the operation */
  NFS4ERR_LOCKS_HELD = 10037,                /* Locks must be released first */
  NFS4ERR_OPENMODE = 10038,                  /* The file was not opened for this access */
  NFS4ERR_BADOWNER = 10039,                  /* The user or group name cannot be mapped */
  NFS4ERR_BADCHAR = 10040,                   /* The name has a character the server cannot store */
  NFS4ERR_BADNAME = 10041,                   /* The name is not allowed */
  NFS4ERR_BAD_RANGE = 10042,                 /* The range is beyond what the server can lock */
  NFS4ERR_LOCK_NOTSUPP = 10043,              /* A lock cannot change its type in one step */
  NFS4ERR_OP_ILLEGAL = 10044,                /* No such operation in this minor version */
  NFS4ERR_DEADLOCK = 10045,                  /* Waiting would deadlock */
  NFS4ERR_FILE_OPEN = 10046,                 /* Not possible while the file is open */
  NFS4ERR_ADMIN_REVOKED = 10047,             /* An administrator took this state away */
  NFS4ERR_CB_PATH_DOWN = 10048,              /* The server cannot call the client back */
  NFS4ERR_BADIOMODE = 10049,                 /* The layout's I/O mode is invalid */
  NFS4ERR_BADLAYOUT = 10050,                 /* The layout is invalid */
  NFS4ERR_BAD_SESSION_DIGEST = 10051,        /* The SET_SSV digest is wrong */
  NFS4ERR_BADSESSION = 10052,                /* The session is unknown */
  NFS4ERR_BADSLOT = 10053,                   /* The slot is outside the session's table */
  NFS4ERR_COMPLETE_ALREADY = 10054,          /* RECLAIM_COMPLETE was sent before */
  NFS4ERR_CONN_NOT_BOUND_TO_SESSION = 10055, /* The session does not own this connection */
  NFS4ERR_DELEG_ALREADY_WANTED = 10056,      /* This delegation was asked for before */
  NFS4ERR_BACK_CHAN_BUSY = 10057,            /* Callbacks are still outstanding */
  NFS4ERR_LAYOUTTRYLATER = 10058,            /* No layout just now; ask again */
  NFS4ERR_LAYOUTUNAVAILABLE = 10059,         /* No layout is to be had for this file */
  NFS4ERR_NOMATCHING_LAYOUT = 10060,         /* The client does not hold the recalled layout */
  NFS4ERR_RECALLCONFLICT = 10061,            /* A recall is under way */
  NFS4ERR_UNKNOWN_LAYOUTTYPE = 10062,        /* This layout type is not offered */
  NFS4ERR_SEQ_MISORDERED = 10063,            /* The slot's sequence number is out of step */
  NFS4ERR_SEQUENCE_POS = 10064,              /* SEQUENCE must come first */
  NFS4ERR_REQ_TOO_BIG = 10065,               /* The call is larger than the session allows */
  NFS4ERR_REP_TOO_BIG = 10066, /* The reply would be larger than the session allows */
  NFS4ERR_REP_TOO_BIG_TO_CACHE = 10067,      /* The reply would not fit the reply cache */
  NFS4ERR_RETRY_UNCACHED_REP = 10068,        /* A retry, but the first reply was not kept */
  NFS4ERR_UNSAFE_COMPOUND = 10069,           /* These operations could not safely be retried */
  NFS4ERR_TOO_MANY_OPS = 10070,              /* More operations than the session allows */
  NFS4ERR_OP_NOT_IN_SESSION = 10071,         /* A SEQUENCE must come before this */
  NFS4ERR_HASH_ALG_UNSUPP = 10072,           /* None of these hashes is offered */
  NFS4ERR_CLIENTID_BUSY = 10074,             /* The client id still has sessions or state */
  NFS4ERR_PNFS_IO_HOLE = 10075,              /* This data server does not hold that stripe */
  NFS4ERR_SEQ_FALSE_RETRY = 10076,           /* A different call reuses a sequence number */
  NFS4ERR_BAD_HIGH_SLOT = 10077,             /* The highest slot is above the limit */
  NFS4ERR_DEADSESSION = 10078,               /* The session takes no new calls */
  NFS4ERR_ENCR_ALG_UNSUPP = 10079,           /* None of these ciphers is offered */
  NFS4ERR_PNFS_NO_LAYOUT = 10080,            /* I/O to a data server needs a layout */
  NFS4ERR_NOT_ONLY_OP = 10081,               /* Outside a session this must stand alone */
  NFS4ERR_WRONG_CRED = 10082,                /* The state belongs to another principal */
  NFS4ERR_WRONG_TYPE = 10083,                /* Not possible on this type of file */
  NFS4ERR_DIRDELEG_UNAVAIL = 10084,          /* The directory cannot be delegated */
  NFS4ERR_REJECT_DELEG = 10085,              /* The client declines the delegation */
  NFS4ERR_RETURNCONFLICT = 10086,            /* A layout is still being returned */
  NFS4ERR_DELEG_REVOKED = 10087,             /* The delegation or layout was taken away */
  NFS4ERR_PARTNER_NOTSUPP = 10088,           /* The other server cannot copy between servers */
  NFS4ERR_PARTNER_NO_AUTH = 10089,           /* The other server has not allowed this copy */
  NFS4ERR_UNION_NOTSUPP = 10090,             /* This variant of the operation is not offered */
  NFS4ERR_OFFLOAD_DENIED = 10091,            /* The server refuses to do the copy */
  NFS4ERR_WRONG_LFS = 10092,                 /* This label format is not offered */
  NFS4ERR_BADLABEL = 10093,                  /* The security label is invalid */
  NFS4ERR_OFFLOAD_NO_REQS = 10094,           /* The copy cannot be done in the way required */
  NFS4ERR_NOXATTR = 10095,                   /* No such extended attribute */
  NFS4ERR_XATTR2BIG = 10096                  /* The extended attribute is too large */
};
