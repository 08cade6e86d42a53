/*
 * The lock manager: versions 1 and 3 go with NFSv2, version 4 with NFSv3 (RFC 1813). A _MSG
 * procedure has an empty reply or none: the answer comes as a _RES call the other way.
 */

program NLM_PROG {
  version NLM_VERS {
    void NLMPROC_NULL(void) = 0;
    nlm_testres NLMPROC_TEST(nlm_testargs) = 1;
    nlm_res NLMPROC_LOCK(nlm_lockargs) = 2;
    nlm_res NLMPROC_CANCEL(nlm_cancargs) = 3;
    nlm_res NLMPROC_UNLOCK(nlm_unlockargs) = 4;
    nlm_res NLMPROC_GRANTED(nlm_testargs) = 5;
    void NLMPROC_TEST_MSG(nlm_testargs) = 6;
    void NLMPROC_LOCK_MSG(nlm_lockargs) = 7;
    void NLMPROC_CANCEL_MSG(nlm_cancargs) = 8;
    void NLMPROC_UNLOCK_MSG(nlm_unlockargs) = 9;
    void NLMPROC_GRANTED_MSG(nlm_testargs) = 10;
    void NLMPROC_TEST_RES(nlm_testres) = 11;
    void NLMPROC_LOCK_RES(nlm_res) = 12;
    void NLMPROC_CANCEL_RES(nlm_res) = 13;
    void NLMPROC_UNLOCK_RES(nlm_res) = 14;
    void NLMPROC_GRANTED_RES(nlm_res) = 15;
  } = 1;

  version NLM_VERSX {
    void NLMPROC3_NULL(void) = 0;
    nlm_testres NLMPROC3_TEST(nlm_testargs) = 1;
    nlm_res NLMPROC3_LOCK(nlm_lockargs) = 2;
    nlm_res NLMPROC3_CANCEL(nlm_cancargs) = 3;
    nlm_res NLMPROC3_UNLOCK(nlm_unlockargs) = 4;
    nlm_res NLMPROC3_GRANTED(nlm_testargs) = 5;
    void NLMPROC3_TEST_MSG(nlm_testargs) = 6;
    void NLMPROC3_LOCK_MSG(nlm_lockargs) = 7;
    void NLMPROC3_CANCEL_MSG(nlm_cancargs) = 8;
    void NLMPROC3_UNLOCK_MSG(nlm_unlockargs) = 9;
    void NLMPROC3_GRANTED_MSG(nlm_testargs) = 10;
    void NLMPROC3_TEST_RES(nlm_testres) = 11;
    void NLMPROC3_LOCK_RES(nlm_res) = 12;
    void NLMPROC3_CANCEL_RES(nlm_res) = 13;
    void NLMPROC3_UNLOCK_RES(nlm_res) = 14;
    void NLMPROC3_GRANTED_RES(nlm_res) = 15;
    nlm_shareres NLMPROC3_SHARE(nlm_shareargs) = 20;
    nlm_shareres NLMPROC3_UNSHARE(nlm_shareargs) = 21;
    nlm_res NLMPROC3_NM_LOCK(nlm_lockargs) = 22;
    void NLMPROC3_FREE_ALL(nlm4_notify) = 23;
  } = 3;

  version NLM4_VERS {
    void NLMPROC4_NULL(void) = 0;
    nlm4_testres NLMPROC4_TEST(nlm4_testargs) = 1;
    nlm4_res NLMPROC4_LOCK(nlm4_lockargs) = 2;
    nlm4_res NLMPROC4_CANCEL(nlm4_cancargs) = 3;
    nlm4_res NLMPROC4_UNLOCK(nlm4_unlockargs) = 4;
    nlm4_res NLMPROC4_GRANTED(nlm4_testargs) = 5;  /* From the server: the wait is over */
    void NLMPROC4_TEST_MSG(nlm4_testargs) = 6;
    void NLMPROC4_LOCK_MSG(nlm4_lockargs) = 7;
    void NLMPROC4_CANCEL_MSG(nlm4_cancargs) = 8;
    void NLMPROC4_UNLOCK_MSG(nlm4_unlockargs) = 9;
    void NLMPROC4_GRANTED_MSG(nlm4_testargs) = 10;
    void NLMPROC4_TEST_RES(nlm4_testres) = 11;
    void NLMPROC4_LOCK_RES(nlm4_res) = 12;
    void NLMPROC4_CANCEL_RES(nlm4_res) = 13;
    void NLMPROC4_UNLOCK_RES(nlm4_res) = 14;
    void NLMPROC4_GRANTED_RES(nlm4_res) = 15;
    nlm4_shareres NLMPROC4_SHARE(nlm4_shareargs) = 20;
    nlm4_shareres NLMPROC4_UNSHARE(nlm4_shareargs) = 21;
    nlm4_res NLMPROC4_NM_LOCK(nlm4_lockargs) = 22; /* For a client that runs no NSM */
    void NLMPROC4_FREE_ALL(nlm4_notify) = 23;
  } = 4;
} = 100021;

const LM_MAXSTRLEN = 1024;
const LM_MAXNAMELEN = 1025;
const MAXNETOBJ_SZ = 1024;

typedef opaque netobj<MAXNETOBJ_SZ>;
typedef netobj nlm4_fh; /* An NFS file handle */

enum nlm4_stats {
  NLM4_GRANTED = 0,             /* Success */
  NLM4_DENIED = 1,              /* Someone else holds a conflicting lock */
  NLM4_DENIED_NOLOCKS = 2,      /* The server has no room for more locks */
  NLM4_BLOCKED = 3,             /* Queued; the server calls back when it is granted */
  NLM4_DENIED_GRACE_PERIOD = 4, /* The server has restarted and takes only reclaims */
  NLM4_DEADLCK = 5,             /* Waiting would deadlock */
  NLM4_ROFS = 6,                /* The file system is read-only */
  NLM4_STALE_FH = 7,            /* The handle's file is gone */
  NLM4_FBIG = 8,                /* The range is beyond what the server can lock */
  NLM4_FAILED = 9               /* Failed for some other reason */
};

/* ---- Byte-range locks ---- */

struct nlm4_lock {
  string caller_name<LM_MAXSTRLEN>; /* The client's host name */
  nlm4_fh fh;
  netobj oh;                        /* The owner, in the client's own terms */
  int svid;                         /* The owner's process id */
  unsigned hyper l_offset;
  unsigned hyper l_len;             /* 0 means to the end of the file */
};

struct nlm4_lockargs {
  netobj cookie;  /* Repeated in the answer */
  bool block;     /* Queue the request if it conflicts */
  bool exclusive; /* A write lock */
  nlm4_lock alock;
  bool reclaim;   /* Held before the server restarted */
  int state;      /* The client's NSM state */
};

struct nlm4_cancargs {
  netobj cookie;
  bool block;
  bool exclusive;
  nlm4_lock alock;
};

struct nlm4_unlockargs {
  netobj cookie;
  nlm4_lock alock;
};

struct nlm4_res {
  netobj cookie;
  nlm4_stat stat;
};

struct nlm4_stat {
  nlm4_stats stat;
};

struct nlm4_testargs {
  netobj cookie;
  bool exclusive;
  nlm4_lock alock;
};

struct nlm4_testres {
  netobj cookie;
  nlm4_testrply test_stat;
};

union nlm4_testrply switch (nlm4_stats stat) {
  case NLM4_DENIED: nlm4_holder holder; /* The lock in the way */
  default: void;
};

struct nlm4_holder {
  bool exclusive;
  int svid;
  netobj oh;
  unsigned hyper l_offset;
  unsigned hyper l_len;
};

/* ---- DOS-style shares ---- */

enum fsh4_mode {
  fsm_DN = 0, /* Deny nothing */
  fsm_DR = 1, /* Deny reading */
  fsm_DW = 2, /* Deny writing */
  fsm_DRW = 3 /* Deny both */
};

enum fsh4_access {
  fsa_NONE = 0,
  fsa_R = 1,
  fsa_W = 2,
  fsa_RW = 3
};

struct nlm4_share {
  string caller_name<LM_MAXSTRLEN>;
  nlm4_fh fh;
  netobj oh;
  fsh4_mode mode;     /* What others may not do */
  fsh4_access access; /* What the caller will do */
};

struct nlm4_shareargs {
  netobj cookie;
  nlm4_share share;
  bool reclaim;
};

struct nlm4_shareres {
  netobj cookie;
  nlm4_stats stat;
  int sequence;
};

struct nlm4_notify {
  string name<LM_MAXNAMELEN>; /* The host whose locks are to go */
  int state;
};

/* ---- Versions 1 and 3: ranges of 32 bits, and fewer statuses ---- */

enum nlm_stats {
  LCK_GRANTED = 0,             /* Success */
  LCK_DENIED = 1,              /* Someone else holds a conflicting lock */
  LCK_DENIED_NOLOCKS = 2,      /* The server has no room for more locks */
  LCK_BLOCKED = 3,             /* Queued; the server calls back when it is granted */
  LCK_DENIED_GRACE_PERIOD = 4, /* The server has restarted and takes only reclaims */
  LCK_DEADLCK = 5              /* Waiting would deadlock */
};

struct nlm_lock {
  string caller_name<LM_MAXSTRLEN>;
  nlm4_fh fh;
  netobj oh;
  int svid;
  unsigned int l_offset;
  unsigned int l_len; /* 0 means to the end of the file */
};

struct nlm_lockargs {
  netobj cookie;
  bool block;
  bool exclusive;
  nlm_lock alock;
  bool reclaim;
  int state;
};

struct nlm_cancargs {
  netobj cookie;
  bool block;
  bool exclusive;
  nlm_lock alock;
};

struct nlm_unlockargs {
  netobj cookie;
  nlm_lock alock;
};

struct nlm_res {
  netobj cookie;
  nlm_stat stat;
};

struct nlm_stat {
  nlm_stats stat;
};

struct nlm_testargs {
  netobj cookie;
  bool exclusive;
  nlm_lock alock;
};

struct nlm_testres {
  netobj cookie;
  nlm_testrply test_stat;
};

union nlm_testrply switch (nlm_stats stat) {
  case LCK_DENIED: nlm_holder holder;
  default: void;
};

struct nlm_holder {
  bool exclusive;
  int svid;
  netobj oh;
  unsigned int l_offset;
  unsigned int l_len;
};

typedef nlm4_shareargs nlm_shareargs;

struct nlm_shareres {
  netobj cookie;
  nlm_stats stat;
  int sequence;
};
