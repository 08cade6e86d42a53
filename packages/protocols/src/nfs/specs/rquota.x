/* Disk quotas of an exported file system. Version 1 knows users only; version 2 adds groups. */

program RQUOTAPROG {
  version RQUOTAVERS {
    void RQUOTAPROC_NULL(void) = 0;
    getquota_rslt RQUOTAPROC_GETQUOTA(getquota_args) = 1;
    getquota_rslt RQUOTAPROC_GETACTIVEQUOTA(getquota_args) = 2;
    setquota_rslt RQUOTAPROC_SETQUOTA(setquota_args) = 3;
    setquota_rslt RQUOTAPROC_SETACTIVEQUOTA(setquota_args) = 4;
  } = 1;

  version EXT_RQUOTAVERS {
    void RQUOTAPROC2_NULL(void) = 0;
    getquota_rslt RQUOTAPROC2_GETQUOTA(ext_getquota_args) = 1;
    getquota_rslt RQUOTAPROC2_GETACTIVEQUOTA(ext_getquota_args) = 2;
    setquota_rslt RQUOTAPROC2_SETQUOTA(ext_setquota_args) = 3;
    setquota_rslt RQUOTAPROC2_SETACTIVEQUOTA(ext_setquota_args) = 4;
  } = 2;
} = 100011;

const RQ_PATHLEN = 1024;

enum qr_status {
  Q_OK = 1,      /* Success */
  Q_NOQUOTA = 2, /* No quota applies */
  Q_EPERM = 3    /* The caller may not see or set this quota */
};

enum quota_type {
  USRQUOTA = 0,
  GRPQUOTA = 1,
  PRJQUOTA = 2
};

/* ---- Reading ---- */

struct getquota_args {
  string gqa_pathp<RQ_PATHLEN>; /* A path in the file system */
  int gqa_uid;
};

struct ext_getquota_args {
  string gqa_pathp<RQ_PATHLEN>;
  quota_type gqa_type;
  int gqa_id;
};

union getquota_rslt switch (qr_status status) {
  case Q_OK: rquota gqr_rquota;
  default: void;
};

struct rquota {
  int rq_bsize;               /* Bytes in a block */
  bool rq_active;             /* The quota is enforced */
  unsigned int rq_bhardlimit; /* Blocks that can never be exceeded */
  unsigned int rq_bsoftlimit; /* Blocks that can be exceeded for a while */
  unsigned int rq_curblocks;
  unsigned int rq_fhardlimit; /* The same three, for files */
  unsigned int rq_fsoftlimit;
  unsigned int rq_curfiles;
  unsigned int rq_btimeleft;  /* Seconds of grace left for blocks */
  unsigned int rq_ftimeleft;  /* Seconds of grace left for files */
};

/* ---- Setting, a Linux addition ---- */

struct setquota_args {
  int sqa_qcmd; /* The quotactl(2) command */
  string sqa_pathp<RQ_PATHLEN>;
  int sqa_id;
  sq_dqblk sqa_dqblk;
};

struct ext_setquota_args {
  int sqa_qcmd;
  string sqa_pathp<RQ_PATHLEN>;
  int sqa_id;
  quota_type sqa_type;
  sq_dqblk sqa_dqblk;
};

struct sq_dqblk {
  unsigned int rq_bhardlimit;
  unsigned int rq_bsoftlimit;
  unsigned int rq_curblocks;
  unsigned int rq_fhardlimit;
  unsigned int rq_fsoftlimit;
  unsigned int rq_curfiles;
  unsigned int rq_btimeleft;
  unsigned int rq_ftimeleft;
};

union setquota_rslt switch (qr_status status) {
  case Q_OK: rquota sqr_rquota;
  default: void;
};
