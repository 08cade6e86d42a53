/*
 * POSIX access control lists beside NFSv2 and NFSv3, as Solaris and Linux exchange them. No RFC
 * covers this.
 */

program NFS_ACL_PROGRAM {
  version NFS_ACL_V2 {
    void ACLPROC2_NULL(void) = 0;
    GETACL2res ACLPROC2_GETACL(GETACL2args) = 1;
    attrstat ACLPROC2_SETACL(SETACL2args) = 2;
    attrstat ACLPROC2_GETATTR(fhandle) = 3;
    ACCESS2res ACLPROC2_ACCESS(ACCESS2args) = 4; /* NFSv2 has no ACCESS of its own */
  } = 2;

  version NFS_ACL_V3 {
    void ACLPROC3_NULL(void) = 0;
    GETACL3res ACLPROC3_GETACL(GETACL3args) = 1;
    SETACL3res ACLPROC3_SETACL(SETACL3args) = 2;
  } = 3;
} = 100227;

struct secattr {
  aclmask mask;      /* Which of the parts below are filled in */
  unsigned int aclcnt;
  aclent aclent<>;   /* The file's own list */
  unsigned int dfaclcnt;
  aclent dfaclent<>; /* What new files in a directory inherit */
};

typedef unsigned int aclmask;

enum aclmask_flags {
  NA_ACL = 0x1,
  NA_ACLCNT = 0x2,
  NA_DFACL = 0x4,
  NA_DFACLCNT = 0x8
};

struct aclent {
  acltag type;
  unsigned int id; /* The uid or gid, where the type names one */
  aclperm perm;
};

typedef unsigned int acltag;

enum acltag_flags {
  NA_USER_OBJ = 0x01,     /* The owner */
  NA_USER = 0x02,
  NA_GROUP_OBJ = 0x04,    /* The owning group */
  NA_GROUP = 0x08,
  NA_CLASS_OBJ = 0x10,    /* The mask */
  NA_OTHER_OBJ = 0x20,
  NA_ACL_DEFAULT = 0x1000 /* Added to the others in an inherited list */
};

typedef unsigned int aclperm;

enum aclperm_flags {
  NA_READ = 0x4,
  NA_WRITE = 0x2,
  NA_EXEC = 0x1
};

struct GETACL3args {
  nfs_fh3 fh;
  aclmask mask; /* The parts wanted */
};

union GETACL3res switch (nfsstat3 status) {
  case NFS3_OK: GETACL3resok resok;
  default: GETACL3resfail resfail;
};

struct GETACL3resok {
  post_op_attr attr;
  secattr acl;
};

struct GETACL3resfail {
  post_op_attr attr;
};

struct SETACL3args {
  nfs_fh3 fh;
  secattr acl;
};

union SETACL3res switch (nfsstat3 status) {
  case NFS3_OK: SETACL3resok resok;
  default: SETACL3resfail resfail;
};

struct SETACL3resok {
  post_op_attr attr;
};

typedef SETACL3resok SETACL3resfail;

/* ---- Version 2 ---- */

struct GETACL2args {
  fhandle fh;
  aclmask mask;
};

union GETACL2res switch (nfsstat status) {
  case NFS_OK: GETACL2resok resok;
  default: void;
};

struct GETACL2resok {
  fattr attr;
  secattr acl;
};

struct SETACL2args {
  fhandle fh;
  secattr acl;
};

struct ACCESS2args {
  fhandle fh;
  access3 access;
};

union ACCESS2res switch (nfsstat status) {
  case NFS_OK: ACCESS2resok resok;
  default: void;
};

struct ACCESS2resok {
  fattr attr;
  access3 access;
};
