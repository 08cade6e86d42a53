/*
 * MOUNT turns the path of an export into its first file handle: versions 1 and 2 for NFSv2 (RFC
 * 1094), version 3 for NFSv3 (RFC 1813).
 */

program MOUNT_PROGRAM {
  version MOUNT_V1 {
    void MOUNTPROC_NULL(void) = 0;
    fhstatus MOUNTPROC_MNT(dirpath) = 1;
    mountlist MOUNTPROC_DUMP(void) = 2;
    void MOUNTPROC_UMNT(dirpath) = 3;
    void MOUNTPROC_UMNTALL(void) = 4;
    exports MOUNTPROC_EXPORT(void) = 5;
    exports MOUNTPROC_EXPORTALL(void) = 6;
  } = 1;

  version MOUNT_V2 {
    void MOUNTPROC2_NULL(void) = 0;
    fhstatus MOUNTPROC2_MNT(dirpath) = 1;
    mountlist MOUNTPROC2_DUMP(void) = 2;
    void MOUNTPROC2_UMNT(dirpath) = 3;
    void MOUNTPROC2_UMNTALL(void) = 4;
    exports MOUNTPROC2_EXPORT(void) = 5;
    exports MOUNTPROC2_EXPORTALL(void) = 6;
    ppathcnf MOUNTPROC2_PATHCONF(dirpath) = 7;
  } = 2;

  version MOUNT_V3 {
    void MOUNTPROC3_NULL(void) = 0;
    mountres3 MOUNTPROC3_MNT(dirpath) = 1;
    mountlist MOUNTPROC3_DUMP(void) = 2; /* Who has mounted what */
    void MOUNTPROC3_UMNT(dirpath) = 3;
    void MOUNTPROC3_UMNTALL(void) = 4;
    exports MOUNTPROC3_EXPORT(void) = 5; /* What showmount -e prints */
  } = 3;
} = 100005;

const MNTPATHLEN = 1024;
const MNTNAMLEN = 255;
const FHSIZE3 = 64;

typedef string dirpath<MNTPATHLEN>; /* A path on the server */
typedef string name<MNTNAMLEN>;     /* A host or a group of hosts */
typedef opaque fhandle3<FHSIZE3>;

/* ---- Mounting ---- */

/* The status is a Unix error number, as in NFSv2. */
union fhstatus switch (nfsstat status) {
  case NFS_OK: fhandle directory;
  default: void;
};

union mountres3 switch (mountstat3 fhs_status) {
  case MNT3_OK: mountres3_ok mountinfo;
  default: void;
};

struct mountres3_ok {
  fhandle3 fhandle;            /* The root of the export */
  mount_flavor auth_flavors<>; /* Flavors the export takes, best first */
};

typedef int mount_flavor; /* An auth_flavor, or 390003 to 390005 for krb5, krb5i and krb5p */

enum mountstat3 {
  MNT3_OK = 0,                /* Success */
  MNT3ERR_PERM = 1,           /* Operation not permitted */
  MNT3ERR_NOENT = 2,          /* The path does not exist */
  MNT3ERR_IO = 5,             /* The server's storage failed */
  MNT3ERR_ACCES = 13,         /* The path is not exported to this client */
  MNT3ERR_NOTDIR = 20,        /* The path is not a directory */
  MNT3ERR_INVAL = 22,         /* An argument is invalid */
  MNT3ERR_NAMETOOLONG = 63,   /* The path is too long */
  MNT3ERR_NOTSUPP = 10004,    /* The server does not offer this */
  MNT3ERR_SERVERFAULT = 10006 /* A server fault with no code of its own */
};

/* The POSIX limits of a file system. Each number takes a word, whatever its size in C. */
struct ppathcnf {
  int pc_link_max;
  int pc_max_canon;
  int pc_max_input;
  int pc_name_max;
  int pc_path_max;
  int pc_pipe_buf;
  unsigned int pc_vdisable;
  int pc_xxx;     /* Unused */
  int pc_mask[2]; /* The limits that do not apply, and the yes-or-no answers */
};

/* ---- Listings ---- */

typedef mountbody *mountlist;

struct mountbody {
  name ml_hostname;
  dirpath ml_directory;
  mountlist ml_next;
};

typedef exportnode *exports;

struct exportnode {
  dirpath ex_dir;
  groups ex_groups; /* Who may mount it; empty means anyone */
  exports ex_next;
};

typedef groupnode *groups;

struct groupnode {
  name gr_name;
  groups gr_next;
};
