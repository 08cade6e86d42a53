/* NFS version 2 (RFC 1094): 32-bit sizes, handles of a fixed length, every write synchronous. */

program NFS2_PROGRAM {
  version NFS_VERSION {
    void NFSPROC_NULL(void) = 0;
    attrstat NFSPROC_GETATTR(fhandle) = 1;
    attrstat NFSPROC_SETATTR(sattrargs) = 2;
    void NFSPROC_ROOT(void) = 3;       /* Obsolete */
    diropres NFSPROC_LOOKUP(diropargs) = 4;
    readlinkres NFSPROC_READLINK(fhandle) = 5;
    readres NFSPROC_READ(readargs) = 6;
    void NFSPROC_WRITECACHE(void) = 7; /* Never used */
    attrstat NFSPROC_WRITE(writeargs) = 8;
    diropres NFSPROC_CREATE(createargs) = 9;
    nfsstat NFSPROC_REMOVE(diropargs) = 10;
    nfsstat NFSPROC_RENAME(renameargs) = 11;
    nfsstat NFSPROC_LINK(linkargs) = 12;
    nfsstat NFSPROC_SYMLINK(symlinkargs) = 13;
    diropres NFSPROC_MKDIR(createargs) = 14;
    nfsstat NFSPROC_RMDIR(diropargs) = 15;
    readdirres NFSPROC_READDIR(readdirargs) = 16;
    statfsres NFSPROC_STATFS(fhandle) = 17;
  } = 2;
} = 100003;

const FHSIZE = 32;
const COOKIESIZE = 4;
const MAXNAMLEN = 255;
const MAXPATHLEN = 1024;
const MAXDATA = 8192;

typedef opaque fhandle[FHSIZE];       /* The server's own name for a file */
typedef opaque nfscookie[COOKIESIZE]; /* A place in a directory */
typedef string filename<MAXNAMLEN>;
typedef string path<MAXPATHLEN>;
typedef opaque nfsdata<MAXDATA>;
typedef unsigned int mode2;           /* File type and permission bits, as in stat(2) */

enum nfsstat {
  NFS_OK = 0,              /* Success */
  NFSERR_PERM = 1,         /* Only the owner or root may do this */
  NFSERR_NOENT = 2,        /* No such file or directory */
  NFSERR_IO = 5,           /* The server's storage failed */
  NFSERR_NXIO = 6,         /* The device is absent */
  NFSERR_ACCES = 13,       /* Permission denied */
  NFSERR_EXIST = 17,       /* The name is taken */
  NFSERR_XDEV = 18,        /* Source and target are on different file systems */
  NFSERR_NODEV = 19,       /* No such device */
  NFSERR_NOTDIR = 20,      /* A directory is needed */
  NFSERR_ISDIR = 21,       /* Not possible on a directory */
  NFSERR_INVAL = 22,       /* An argument is invalid */
  NFSERR_FBIG = 27,        /* The file would grow too large */
  NFSERR_NOSPC = 28,       /* The file system is full */
  NFSERR_ROFS = 30,        /* The file system is read-only */
  NFSERR_MLINK = 31,       /* The file has too many links */
  NFSERR_NAMETOOLONG = 63, /* The name is too long */
  NFSERR_NOTEMPTY = 66,    /* The directory still has entries */
  NFSERR_DQUOT = 69,       /* The quota is used up */
  NFSERR_STALE = 70,       /* The handle's file is gone or no longer exported */
  NFSERR_WFLUSH = 99       /* The write cache was flushed */
};

/* ---- Attributes ---- */

enum ftype {
  NFNON = 0,  /* None of the others */
  NFREG = 1,  /* Regular file */
  NFDIR = 2,  /* Directory */
  NFBLK = 3,  /* Block device */
  NFCHR = 4,  /* Character device */
  NFLNK = 5,  /* Symbolic link */
  NFSOCK = 6, /* Socket; not in the RFC, but servers send it */
  NFBAD = 7,  /* Unused */
  NFFIFO = 8  /* Named pipe; not in the RFC either */
};

struct timeval {
  unsigned int seconds; /* Since 1970, UTC */
  unsigned int useconds;
};

struct fattr {
  ftype type;
  mode2 mode;
  unsigned int nlink;  /* Number of hard links */
  unsigned int uid;
  unsigned int gid;
  unsigned int size;   /* In bytes */
  unsigned int blocksize;
  unsigned int rdev;   /* Device number of a special file */
  unsigned int blocks;
  unsigned int fsid;
  unsigned int fileid; /* Inode number */
  timeval atime;       /* Last read */
  timeval mtime;       /* Last change of the data */
  timeval ctime;       /* Last change of the attributes */
};

/* A field with every bit set is left as it is. */
struct sattr {
  mode2 mode;
  unsigned int uid;
  unsigned int gid;
  unsigned int size;
  timeval atime;
  timeval mtime;
};

struct sattrargs {
  fhandle file;
  sattr attributes;
};

union attrstat switch (nfsstat status) {
  case NFS_OK: fattr attributes;
  default: void;
};

/* ---- Data ---- */

struct readargs {
  fhandle file;
  unsigned int offset;
  unsigned int count;
  unsigned int totalcount; /* Ignored */
};

union readres switch (nfsstat status) {
  case NFS_OK: readokres reply;
  default: void;
};

struct readokres {
  fattr attributes;
  nfsdata data;
};

struct writeargs {
  fhandle file;
  unsigned int beginoffset; /* Ignored */
  unsigned int offset;
  unsigned int totalcount;  /* Ignored */
  nfsdata data;
};

union readlinkres switch (nfsstat status) {
  case NFS_OK: path data;
  default: void;
};

/* ---- Names ---- */

struct diropargs {
  fhandle dir;
  filename name;
};

union diropres switch (nfsstat status) {
  case NFS_OK: diropokres diropok;
  default: void;
};

struct diropokres {
  fhandle file;
  fattr attributes;
};

struct createargs {
  diropargs where;
  sattr attributes;
};

struct renameargs {
  diropargs from;
  diropargs to;
};

struct linkargs {
  fhandle from;
  diropargs to;
};

struct symlinkargs {
  diropargs from;
  path to; /* What the link points at */
  sattr attributes;
};

struct readdirargs {
  fhandle dir;
  nfscookie cookie;   /* Zero to start at the top */
  unsigned int count; /* Most bytes to return */
};

union readdirres switch (nfsstat status) {
  case NFS_OK: dirlist readdirok;
  default: void;
};

struct dirlist {
  entry *entries;
  bool eof;
};

struct entry {
  unsigned int fileid;
  filename name;
  nfscookie cookie;
  entry *nextentry;
};

/* ---- The file system ---- */

union statfsres switch (nfsstat status) {
  case NFS_OK: statfsokres info;
  default: void;
};

struct statfsokres {
  unsigned int tsize;  /* Best size for a READ or WRITE */
  unsigned int bsize;  /* Bytes in a block */
  unsigned int blocks;
  unsigned int bfree;
  unsigned int bavail; /* Free blocks that ordinary users may take */
};
