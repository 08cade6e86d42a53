/*
 * NFS version 3 (RFC 1813). Most results carry attributes even on failure, to keep the client's
 * cache fresh.
 */

program NFS_PROGRAM {
  version NFS_V3 {
    void NFSPROC3_NULL(void) = 0;
    GETATTR3res NFSPROC3_GETATTR(GETATTR3args) = 1;
    SETATTR3res NFSPROC3_SETATTR(SETATTR3args) = 2;
    LOOKUP3res NFSPROC3_LOOKUP(LOOKUP3args) = 3;
    ACCESS3res NFSPROC3_ACCESS(ACCESS3args) = 4;
    READLINK3res NFSPROC3_READLINK(READLINK3args) = 5;
    READ3res NFSPROC3_READ(READ3args) = 6;
    WRITE3res NFSPROC3_WRITE(WRITE3args) = 7;
    CREATE3res NFSPROC3_CREATE(CREATE3args) = 8;
    MKDIR3res NFSPROC3_MKDIR(MKDIR3args) = 9;
    SYMLINK3res NFSPROC3_SYMLINK(SYMLINK3args) = 10;
    MKNOD3res NFSPROC3_MKNOD(MKNOD3args) = 11;
    REMOVE3res NFSPROC3_REMOVE(REMOVE3args) = 12;
    RMDIR3res NFSPROC3_RMDIR(RMDIR3args) = 13;
    RENAME3res NFSPROC3_RENAME(RENAME3args) = 14;
    LINK3res NFSPROC3_LINK(LINK3args) = 15;
    READDIR3res NFSPROC3_READDIR(READDIR3args) = 16;
    READDIRPLUS3res NFSPROC3_READDIRPLUS(READDIRPLUS3args) = 17;
    FSSTAT3res NFSPROC3_FSSTAT(FSSTAT3args) = 18;
    FSINFO3res NFSPROC3_FSINFO(FSINFO3args) = 19;
    PATHCONF3res NFSPROC3_PATHCONF(PATHCONF3args) = 20;
    COMMIT3res NFSPROC3_COMMIT(COMMIT3args) = 21;
  } = 3;
} = 100003;

enum nfsstat3 {
  NFS3_OK = 0,                 /* Success */
  NFS3ERR_PERM = 1,            /* Only the owner or root may do this */
  NFS3ERR_NOENT = 2,           /* No such file or directory */
  NFS3ERR_IO = 5,              /* The server's storage failed */
  NFS3ERR_NXIO = 6,            /* The device is absent */
  NFS3ERR_ACCES = 13,          /* Permission denied */
  NFS3ERR_EXIST = 17,          /* The name is taken */
  NFS3ERR_XDEV = 18,           /* Source and target are on different file systems */
  NFS3ERR_NODEV = 19,          /* No such device */
  NFS3ERR_NOTDIR = 20,         /* A directory is needed */
  NFS3ERR_ISDIR = 21,          /* Not possible on a directory */
  NFS3ERR_INVAL = 22,          /* An argument is invalid */
  NFS3ERR_FBIG = 27,           /* The file would grow too large */
  NFS3ERR_NOSPC = 28,          /* The file system is full */
  NFS3ERR_ROFS = 30,           /* The file system is read-only */
  NFS3ERR_MLINK = 31,          /* The file has too many links */
  NFS3ERR_NAMETOOLONG = 63,    /* The name is too long */
  NFS3ERR_NOTEMPTY = 66,       /* The directory still has entries */
  NFS3ERR_DQUOT = 69,          /* The quota is used up */
  NFS3ERR_STALE = 70,          /* The handle's file is gone or no longer exported */
  NFS3ERR_REMOTE = 71,         /* The file lives on yet another server */
  NFS3ERR_BADHANDLE = 10001,   /* The handle is malformed */
  NFS3ERR_NOT_SYNC = 10002,    /* The guard of a SETATTR did not match */
  NFS3ERR_BAD_COOKIE = 10003,  /* The directory cookie is no longer valid */
  NFS3ERR_NOTSUPP = 10004,     /* The server does not offer this */
  NFS3ERR_TOOSMALL = 10005,    /* The answer does not fit the size asked for */
  NFS3ERR_SERVERFAULT = 10006, /* A server fault with no code of its own */
  NFS3ERR_BADTYPE = 10007,     /* The server cannot make this type of file */
  NFS3ERR_JUKEBOX = 10008      /* Not ready yet; try again later */
};

/* ---- Basic types ---- */

const NFS3_FHSIZE = 64;
const NFS3_COOKIEVERFSIZE = 8;
const NFS3_CREATEVERFSIZE = 8;
const NFS3_WRITEVERFSIZE = 8;

typedef string filename3<>;                      /* One step of a path */
typedef string nfspath3<>;
typedef unsigned int mode3;
typedef unsigned int uid3;
typedef unsigned int gid3;
typedef unsigned int count3;
typedef unsigned hyper size3;
typedef unsigned hyper offset3;
typedef unsigned hyper fileid3;                  /* Inode number */
typedef unsigned hyper cookie3;                  /* A place in a directory */
typedef opaque cookieverf3[NFS3_COOKIEVERFSIZE]; /* Changes when old cookies stop being valid */
typedef opaque createverf3[NFS3_CREATEVERFSIZE]; /* Tells a repeated CREATE from a rival one */
typedef opaque writeverf3[NFS3_WRITEVERFSIZE];   /* Changes when unstable writes may be lost */

struct nfs_fh3 {
  opaque data<NFS3_FHSIZE>; /* The server's own name for a file */
};

union post_op_fh3 switch (bool handle_follows) {
  case TRUE: nfs_fh3 handle;
  case FALSE: void;
};

struct diropargs3 {
  nfs_fh3 dir;    /* The directory */
  filename3 name; /* A name in it */
};

struct nfstime3 {
  unsigned int seconds; /* Since 1970, UTC */
  unsigned int nseconds;
};

typedef nfstime3 duration3;

/* ---- Attributes ---- */

enum ftype3 {
  NF3REG = 1,  /* Regular file */
  NF3DIR = 2,  /* Directory */
  NF3BLK = 3,  /* Block device */
  NF3CHR = 4,  /* Character device */
  NF3LNK = 5,  /* Symbolic link */
  NF3SOCK = 6, /* Socket */
  NF3FIFO = 7  /* Named pipe */
};

struct specdata3 {
  unsigned int specdata1; /* Major device number */
  unsigned int specdata2; /* Minor device number */
};

struct fattr3 {
  ftype3 type;
  mode3 mode;
  unsigned int nlink;  /* Number of hard links */
  uid3 uid;
  gid3 gid;
  size3 size;          /* In bytes */
  size3 used;          /* Bytes taken on disk */
  specdata3 rdev;      /* Only meaningful for a device */
  unsigned hyper fsid; /* Which file system */
  fileid3 fileid;
  nfstime3 atime;      /* Last read */
  nfstime3 mtime;      /* Last change of the data */
  nfstime3 ctime;      /* Last change of the attributes */
};

union post_op_attr switch (bool attributes_follow) {
  case TRUE: fattr3 attributes;
  case FALSE: void;
};

/* Weak cache consistency: if "before" matches the client's cache, nobody else made a change. */
struct wcc_data {
  pre_op_attr before;
  post_op_attr after;
};

union pre_op_attr switch (bool attributes_follow) {
  case TRUE: wcc_attr attributes;
  case FALSE: void;
};

struct wcc_attr {
  size3 size;
  nfstime3 mtime;
  nfstime3 ctime;
};

/* Attributes to set; each may be left out. */
struct sattr3 {
  set_mode3 mode;
  set_uid3 uid;
  set_gid3 gid;
  set_size3 size; /* Truncates or extends the file */
  set_atime atime;
  set_mtime mtime;
};

union set_mode3 switch (bool set_it) {
  case TRUE: mode3 mode;
  default: void;
};

union set_uid3 switch (bool set_it) {
  case TRUE: uid3 uid;
  default: void;
};

union set_gid3 switch (bool set_it) {
  case TRUE: gid3 gid;
  default: void;
};

union set_size3 switch (bool set_it) {
  case TRUE: size3 size;
  default: void;
};

enum time_how {
  DONT_CHANGE = 0,
  SET_TO_SERVER_TIME = 1,
  SET_TO_CLIENT_TIME = 2
};

union set_atime switch (time_how set_it) {
  case SET_TO_CLIENT_TIME: nfstime3 atime;
  default: void;
};

union set_mtime switch (time_how set_it) {
  case SET_TO_CLIENT_TIME: nfstime3 mtime;
  default: void;
};

/* ---- GETATTR, SETATTR and ACCESS ---- */

struct GETATTR3args {
  nfs_fh3 object;
};

union GETATTR3res switch (nfsstat3 status) {
  case NFS3_OK: GETATTR3resok resok;
  default: void;
};

struct GETATTR3resok {
  fattr3 obj_attributes;
};

struct SETATTR3args {
  nfs_fh3 object;
  sattr3 new_attributes;
  sattrguard3 guard; /* Go ahead only if the file still has this ctime */
};

union sattrguard3 switch (bool check) {
  case TRUE: nfstime3 obj_ctime;
  case FALSE: void;
};

union SETATTR3res switch (nfsstat3 status) {
  case NFS3_OK: SETATTR3resok resok;
  default: SETATTR3resfail resfail;
};

struct SETATTR3resok {
  wcc_data obj_wcc;
};

typedef SETATTR3resok SETATTR3resfail;

typedef unsigned int access3;

enum access3_flags {
  ACCESS3_READ = 0x01,
  ACCESS3_LOOKUP = 0x02,
  ACCESS3_MODIFY = 0x04,
  ACCESS3_EXTEND = 0x08,
  ACCESS3_DELETE = 0x10,
  ACCESS3_EXECUTE = 0x20
};

struct ACCESS3args {
  nfs_fh3 object;
  access3 access; /* The rights to test */
};

union ACCESS3res switch (nfsstat3 status) {
  case NFS3_OK: ACCESS3resok resok;
  default: ACCESS3resfail resfail;
};

struct ACCESS3resok {
  post_op_attr obj_attributes;
  access3 access; /* Those of the tested rights that the caller has */
};

struct ACCESS3resfail {
  post_op_attr obj_attributes;
};

/* ---- READ, WRITE and COMMIT ---- */

struct READ3args {
  nfs_fh3 file;
  offset3 offset;
  count3 count;
};

union READ3res switch (nfsstat3 status) {
  case NFS3_OK: READ3resok resok;
  default: READ3resfail resfail;
};

struct READ3resok {
  post_op_attr file_attributes;
  count3 count; /* May be less than was asked for */
  bool eof;     /* The data reaches the end of the file */
  opaque data<>;
};

struct READ3resfail {
  post_op_attr file_attributes;
};

enum stable_how {
  UNSTABLE = 0,  /* May stay in memory until a COMMIT */
  DATA_SYNC = 1, /* The data is on disk before the reply */
  FILE_SYNC = 2  /* Data and attributes are on disk before the reply */
};

struct WRITE3args {
  nfs_fh3 file;
  offset3 offset;
  count3 count; /* Should equal the length of the data */
  stable_how stable;
  opaque data<>;
};

union WRITE3res switch (nfsstat3 status) {
  case NFS3_OK: WRITE3resok resok;
  default: WRITE3resfail resfail;
};

struct WRITE3resok {
  wcc_data file_wcc;
  count3 count; /* Bytes written */
  stable_how committed;
  writeverf3 verf;
};

struct WRITE3resfail {
  wcc_data file_wcc;
};

struct COMMIT3args {
  nfs_fh3 file;
  offset3 offset;
  count3 count; /* 0 means to the end of the file */
};

union COMMIT3res switch (nfsstat3 status) {
  case NFS3_OK: COMMIT3resok resok;
  default: COMMIT3resfail resfail;
};

struct COMMIT3resok {
  wcc_data file_wcc;
  writeverf3 verf; /* If it differs from the WRITEs', they must be sent again */
};

typedef WRITE3resfail COMMIT3resfail;

/* ---- LOOKUP, READLINK, READDIR and READDIRPLUS ---- */

struct LOOKUP3args {
  diropargs3 what;
};

union LOOKUP3res switch (nfsstat3 status) {
  case NFS3_OK: LOOKUP3resok resok;
  default: LOOKUP3resfail resfail;
};

struct LOOKUP3resok {
  nfs_fh3 object; /* The file that was found */
  post_op_attr obj_attributes;
  post_op_attr dir_attributes;
};

struct LOOKUP3resfail {
  post_op_attr dir_attributes;
};

struct READLINK3args {
  nfs_fh3 symlink;
};

union READLINK3res switch (nfsstat3 status) {
  case NFS3_OK: READLINK3resok resok;
  default: READLINK3resfail resfail;
};

struct READLINK3resok {
  post_op_attr symlink_attributes;
  nfspath3 data; /* What the link points at */
};

struct READLINK3resfail {
  post_op_attr symlink_attributes;
};

struct READDIR3args {
  nfs_fh3 dir;
  cookie3 cookie; /* 0, or the cookie of the last entry received */
  cookieverf3 cookieverf;
  count3 count;   /* Most bytes to return */
};

union READDIR3res switch (nfsstat3 status) {
  case NFS3_OK: READDIR3resok resok;
  default: READDIR3resfail resfail;
};

struct READDIR3resok {
  post_op_attr dir_attributes;
  cookieverf3 cookieverf;
  dirlist3 reply;
};

typedef LOOKUP3resfail READDIR3resfail;

struct dirlist3 {
  entry3 *entries;
  bool eof; /* No entries remain */
};

struct entry3 {
  fileid3 fileid;
  filename3 name;
  cookie3 cookie;
  entry3 *nextentry;
};

struct READDIRPLUS3args {
  nfs_fh3 dir;
  cookie3 cookie;  /* 0, or the cookie of the last entry received */
  cookieverf3 cookieverf;
  count3 dircount; /* Most bytes of ids, names and cookies */
  count3 maxcount; /* Most bytes in all */
};

union READDIRPLUS3res switch (nfsstat3 status) {
  case NFS3_OK: READDIRPLUS3resok resok;
  default: READDIRPLUS3resfail resfail;
};

struct READDIRPLUS3resok {
  post_op_attr dir_attributes;
  cookieverf3 cookieverf;
  dirlistplus3 reply;
};

typedef LOOKUP3resfail READDIRPLUS3resfail;

struct dirlistplus3 {
  entryplus3 *entries;
  bool eof; /* No entries remain */
};

struct entryplus3 {
  fileid3 fileid;
  filename3 name;
  cookie3 cookie;
  post_op_attr name_attributes;
  post_op_fh3 name_handle;
  entryplus3 *nextentry;
};

/* ---- CREATE, MKDIR, SYMLINK and MKNOD, which all answer alike ---- */

struct CREATE3args {
  diropargs3 where;
  createhow3 how;
};

enum createmode3 {
  UNCHECKED = 0, /* An existing file will do */
  GUARDED = 1,   /* Fail if the name is taken */
  EXCLUSIVE = 2  /* The same, but safe to send twice */
};

union createhow3 switch (createmode3 mode) {
  case UNCHECKED:
  case GUARDED: sattr3 obj_attributes;
  case EXCLUSIVE: createverf3 verf;
};

union CREATE3res switch (nfsstat3 status) {
  case NFS3_OK: CREATE3resok resok;
  default: CREATE3resfail resfail;
};

struct CREATE3resok {
  post_op_fh3 obj; /* If absent, the client must LOOKUP the new name */
  post_op_attr obj_attributes;
  wcc_data dir_wcc;
};

struct CREATE3resfail {
  wcc_data dir_wcc;
};

struct MKDIR3args {
  diropargs3 where;
  sattr3 attributes;
};

typedef CREATE3res MKDIR3res;

struct SYMLINK3args {
  diropargs3 where;
  symlinkdata3 symlink;
};

struct symlinkdata3 {
  sattr3 symlink_attributes;
  nfspath3 symlink_data; /* What the link points at */
};

typedef CREATE3res SYMLINK3res;

struct MKNOD3args {
  diropargs3 where;
  mknoddata3 what;
};

union mknoddata3 switch (ftype3 type) {
  case NF3BLK:
  case NF3CHR: devicedata3 device;
  case NF3SOCK:
  case NF3FIFO: sattr3 pipe_attributes;
  default: void;
};

struct devicedata3 {
  sattr3 dev_attributes;
  specdata3 spec;
};

typedef CREATE3res MKNOD3res;

/* ---- REMOVE, RMDIR, RENAME and LINK ---- */

struct REMOVE3args {
  diropargs3 object;
};

union REMOVE3res switch (nfsstat3 status) {
  case NFS3_OK: REMOVE3resok resok;
  default: REMOVE3resfail resfail;
};

struct REMOVE3resok {
  wcc_data dir_wcc;
};

typedef REMOVE3resok REMOVE3resfail;

struct RMDIR3args {
  diropargs3 object;
};

typedef REMOVE3res RMDIR3res;

struct RENAME3args {
  diropargs3 from;
  diropargs3 to; /* Replaced if it exists */
};

union RENAME3res switch (nfsstat3 status) {
  case NFS3_OK: RENAME3resok resok;
  default: RENAME3resfail resfail;
};

struct RENAME3resok {
  wcc_data fromdir_wcc;
  wcc_data todir_wcc;
};

typedef RENAME3resok RENAME3resfail;

struct LINK3args {
  nfs_fh3 file;    /* The existing file */
  diropargs3 link; /* Its new, further name */
};

union LINK3res switch (nfsstat3 status) {
  case NFS3_OK: LINK3resok resok;
  default: LINK3resfail resfail;
};

struct LINK3resok {
  post_op_attr file_attributes;
  wcc_data linkdir_wcc;
};

typedef LINK3resok LINK3resfail;

/* ---- FSSTAT, FSINFO and PATHCONF ---- */

struct FSSTAT3args {
  nfs_fh3 fsroot;
};

union FSSTAT3res switch (nfsstat3 status) {
  case NFS3_OK: FSSTAT3resok resok;
  default: FSSTAT3resfail resfail;
};

struct FSSTAT3resok {
  post_op_attr obj_attributes;
  size3 tbytes;          /* Bytes in all */
  size3 fbytes;          /* Bytes free */
  size3 abytes;          /* Bytes free for this user */
  size3 tfiles;          /* Inodes in all */
  size3 ffiles;          /* Inodes free */
  size3 afiles;          /* Inodes free for this user */
  unsigned int invarsec; /* Seconds these figures should hold */
};

struct FSSTAT3resfail {
  post_op_attr obj_attributes;
};

struct FSINFO3args {
  nfs_fh3 fsroot;
};

union FSINFO3res switch (nfsstat3 status) {
  case NFS3_OK: FSINFO3resok resok;
  default: FSINFO3resfail resfail;
};

struct FSINFO3resok {
  post_op_attr obj_attributes;
  unsigned int rtmax;   /* Largest READ */
  unsigned int rtpref;  /* Best size for a READ */
  unsigned int rtmult;  /* READs should be a multiple of this */
  unsigned int wtmax;   /* Largest WRITE */
  unsigned int wtpref;  /* Best size for a WRITE */
  unsigned int wtmult;  /* WRITEs should be a multiple of this */
  unsigned int dtpref;  /* Best size for a READDIR */
  size3 maxfilesize;
  duration3 time_delta; /* How finely times are kept */
  fsproperties3 properties;
};

typedef FSSTAT3resfail FSINFO3resfail;
typedef unsigned int fsproperties3;

enum fsproperties3_flags {
  FSF3_LINK = 0x01,        /* Has hard links */
  FSF3_SYMLINK = 0x02,     /* Has symbolic links */
  FSF3_HOMOGENEOUS = 0x08, /* PATHCONF is the same for every file */
  FSF3_CANSETTIME = 0x10   /* SETATTR can set times */
};

struct PATHCONF3args {
  nfs_fh3 object;
};

union PATHCONF3res switch (nfsstat3 status) {
  case NFS3_OK: PATHCONF3resok resok;
  default: PATHCONF3resfail resfail;
};

struct PATHCONF3resok {
  post_op_attr obj_attributes;
  unsigned int linkmax;  /* Most hard links to one file */
  unsigned int name_max; /* Longest name */
  bool no_trunc;         /* A longer name is refused, not shortened */
  bool chown_restricted; /* Only root may give files away */
  bool case_insensitive;
  bool case_preserving;
};

typedef FSSTAT3resfail PATHCONF3resfail;
