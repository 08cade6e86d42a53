/*
 * NFSv4 attributes. The values named by a mask are packed into one opaque, lowest bit first. Bit
 * FATTR4_X holds a fattr4_x, so a new attribute needs only an enum member and a typedef.
 */

struct fattr4 {
  attrmask4 attrmask;  /* Which attributes follow */
  attrlist4 attr_vals; /* Their values, in the order of the bits */
};

typedef opaque attrlist4<>;
typedef bitmap4 attrmask4;

enum attrmask4_bits {
  FATTR4_SUPPORTED_ATTRS = 0,
  FATTR4_TYPE = 1,
  FATTR4_FH_EXPIRE_TYPE = 2,
  FATTR4_CHANGE = 3,
  FATTR4_SIZE = 4,
  FATTR4_LINK_SUPPORT = 5,
  FATTR4_SYMLINK_SUPPORT = 6,
  FATTR4_NAMED_ATTR = 7,
  FATTR4_FSID = 8,
  FATTR4_UNIQUE_HANDLES = 9,
  FATTR4_LEASE_TIME = 10,
  FATTR4_RDATTR_ERROR = 11,
  FATTR4_ACL = 12,
  FATTR4_ACLSUPPORT = 13,
  FATTR4_ARCHIVE = 14,
  FATTR4_CANSETTIME = 15,
  FATTR4_CASE_INSENSITIVE = 16,
  FATTR4_CASE_PRESERVING = 17,
  FATTR4_CHOWN_RESTRICTED = 18,
  FATTR4_FILEHANDLE = 19,
  FATTR4_FILEID = 20,
  FATTR4_FILES_AVAIL = 21,
  FATTR4_FILES_FREE = 22,
  FATTR4_FILES_TOTAL = 23,
  FATTR4_FS_LOCATIONS = 24,
  FATTR4_HIDDEN = 25,
  FATTR4_HOMOGENEOUS = 26,
  FATTR4_MAXFILESIZE = 27,
  FATTR4_MAXLINK = 28,
  FATTR4_MAXNAME = 29,
  FATTR4_MAXREAD = 30,
  FATTR4_MAXWRITE = 31,
  FATTR4_MIMETYPE = 32,
  FATTR4_MODE = 33,
  FATTR4_NO_TRUNC = 34,
  FATTR4_NUMLINKS = 35,
  FATTR4_OWNER = 36,
  FATTR4_OWNER_GROUP = 37,
  FATTR4_QUOTA_AVAIL_HARD = 38,
  FATTR4_QUOTA_AVAIL_SOFT = 39,
  FATTR4_QUOTA_USED = 40,
  FATTR4_RAWDEV = 41,
  FATTR4_SPACE_AVAIL = 42,
  FATTR4_SPACE_FREE = 43,
  FATTR4_SPACE_TOTAL = 44,
  FATTR4_SPACE_USED = 45,
  FATTR4_SYSTEM = 46,
  FATTR4_TIME_ACCESS = 47,
  FATTR4_TIME_ACCESS_SET = 48,
  FATTR4_TIME_BACKUP = 49,
  FATTR4_TIME_CREATE = 50,
  FATTR4_TIME_DELTA = 51,
  FATTR4_TIME_METADATA = 52,
  FATTR4_TIME_MODIFY = 53,
  FATTR4_TIME_MODIFY_SET = 54,
  FATTR4_MOUNTED_ON_FILEID = 55,
  FATTR4_DIR_NOTIF_DELAY = 56,
  FATTR4_DIRENT_NOTIF_DELAY = 57,
  FATTR4_DACL = 58,
  FATTR4_SACL = 59,
  FATTR4_CHANGE_POLICY = 60,
  FATTR4_FS_STATUS = 61,
  FATTR4_FS_LAYOUT_TYPES = 62,
  FATTR4_LAYOUT_HINT = 63,
  FATTR4_LAYOUT_TYPES = 64,
  FATTR4_LAYOUT_BLKSIZE = 65,
  FATTR4_LAYOUT_ALIGNMENT = 66,
  FATTR4_FS_LOCATIONS_INFO = 67,
  FATTR4_MDSTHRESHOLD = 68,
  FATTR4_RETENTION_GET = 69,
  FATTR4_RETENTION_SET = 70,
  FATTR4_RETENTEVT_GET = 71,
  FATTR4_RETENTEVT_SET = 72,
  FATTR4_RETENTION_HOLD = 73,
  FATTR4_MODE_SET_MASKED = 74,
  FATTR4_SUPPATTR_EXCLCREAT = 75,
  FATTR4_FS_CHARSET_CAP = 76,
  FATTR4_CLONE_BLKSIZE = 77,
  FATTR4_SPACE_FREED = 78,
  FATTR4_CHANGE_ATTR_TYPE = 79,
  FATTR4_SEC_LABEL = 80,
  FATTR4_MODE_UMASK = 81,
  FATTR4_XATTR_SUPPORT = 82,
  FATTR4_OFFLINE = 83,
  FATTR4_TIME_DELEG_ACCESS = 84,
  FATTR4_TIME_DELEG_MODIFY = 85,
  FATTR4_OPEN_ARGUMENTS = 86,
  FATTR4_UNCACHEABLE_FILE_DATA = 87,
  FATTR4_UNCACHEABLE_DIRENT_METADATA = 88,
  FATTR4_ACL_TRUEFORM = 89,
  FATTR4_ACL_TRUEFORM_SCOPE = 90,
  FATTR4_POSIX_DEFAULT_ACL = 91,
  FATTR4_POSIX_ACCESS_ACL = 92
};

typedef attrmask4 fattr4_supported_attrs;        /* What this file system can report */
typedef nfs_ftype4 fattr4_type;
typedef fh_expiry4 fattr4_fh_expire_type;        /* When handles may lapse */
typedef changeid4 fattr4_change;
typedef unsigned hyper fattr4_size;              /* In bytes */
typedef bool fattr4_link_support;
typedef bool fattr4_symlink_support;
typedef bool fattr4_named_attr;                  /* The file has named attributes */
typedef fsid4 fattr4_fsid;                       /* Which file system */
typedef bool fattr4_unique_handles;              /* One file never has two handles */
typedef nfs_lease4 fattr4_lease_time;            /* In seconds */
typedef nfsstat4 fattr4_rdattr_error;            /* Why READDIR has no attributes for this entry */
typedef nfsace4 fattr4_acl<>;
typedef aclsupport4 fattr4_aclsupport;
typedef bool fattr4_archive;
typedef bool fattr4_cansettime;
typedef bool fattr4_case_insensitive;
typedef bool fattr4_case_preserving;
typedef bool fattr4_chown_restricted;            /* Only root may give files away */
typedef nfs_fh4 fattr4_filehandle;
typedef unsigned hyper fattr4_fileid;            /* Inode number */
typedef unsigned hyper fattr4_files_avail;       /* Inodes free for this user */
typedef unsigned hyper fattr4_files_free;
typedef unsigned hyper fattr4_files_total;
typedef fs_locations4 fattr4_fs_locations;       /* Where else the file system is served */
typedef bool fattr4_hidden;
typedef bool fattr4_homogeneous;                 /* Limits are the same for every file */
typedef unsigned hyper fattr4_maxfilesize;
typedef unsigned int fattr4_maxlink;
typedef unsigned int fattr4_maxname;
typedef unsigned hyper fattr4_maxread;
typedef unsigned hyper fattr4_maxwrite;
typedef ascii_REQUIRED4 fattr4_mimetype;
typedef mode4 fattr4_mode;
typedef bool fattr4_no_trunc;                    /* A long name is refused, not shortened */
typedef unsigned int fattr4_numlinks;            /* Number of hard links */
typedef utf8str_mixed fattr4_owner;              /* user@domain, or a uid in digits */
typedef utf8str_mixed fattr4_owner_group;
typedef unsigned hyper fattr4_quota_avail_hard;
typedef unsigned hyper fattr4_quota_avail_soft;
typedef unsigned hyper fattr4_quota_used;
typedef specdata4 fattr4_rawdev;                 /* Only meaningful for a device */
typedef unsigned hyper fattr4_space_avail;       /* Bytes free for this user */
typedef unsigned hyper fattr4_space_free;
typedef unsigned hyper fattr4_space_total;
typedef unsigned hyper fattr4_space_used;        /* Bytes this file takes on disk */
typedef bool fattr4_system;
typedef nfstime4 fattr4_time_access;             /* Last read */
typedef settime4 fattr4_time_access_set;
typedef nfstime4 fattr4_time_backup;
typedef nfstime4 fattr4_time_create;
typedef duration4 fattr4_time_delta;             /* How finely times are kept */
typedef nfstime4 fattr4_time_metadata;           /* Last change of the attributes */
typedef nfstime4 fattr4_time_modify;             /* Last change of the data */
typedef settime4 fattr4_time_modify_set;
typedef unsigned hyper fattr4_mounted_on_fileid; /* Inode number beneath a mount point */
typedef duration4 fattr4_dir_notif_delay;
typedef duration4 fattr4_dirent_notif_delay;
typedef nfsacl41 fattr4_dacl;                    /* The entries that allow and deny */
typedef nfsacl41 fattr4_sacl;                    /* The entries that audit and alarm */
typedef change_policy4 fattr4_change_policy;
typedef fs4_status fattr4_fs_status;
typedef layouttype4 fattr4_fs_layout_types<>;    /* The kinds of pNFS on offer */
typedef layouthint4 fattr4_layout_hint;
typedef layouttype4 fattr4_layout_types<>;
typedef unsigned int fattr4_layout_blksize;
typedef unsigned int fattr4_layout_alignment;
typedef fs_locations_info4 fattr4_fs_locations_info;
typedef mdsthreshold4 fattr4_mdsthreshold;       /* Below these sizes, skip pNFS */
typedef retention_get4 fattr4_retention_get;
typedef retention_set4 fattr4_retention_set;
typedef retention_get4 fattr4_retentevt_get;
typedef retention_set4 fattr4_retentevt_set;
typedef unsigned hyper fattr4_retention_hold;
typedef mode_masked4 fattr4_mode_set_masked;
typedef attrmask4 fattr4_suppattr_exclcreat;     /* What an exclusive create can set */
typedef fs_charset_cap4 fattr4_fs_charset_cap;
typedef unsigned int fattr4_clone_blksize;       /* CLONE ranges are multiples of this */
typedef unsigned hyper fattr4_space_freed;       /* Bytes that deleting the file would free */
typedef change_attr_type4 fattr4_change_attr_type;
typedef sec_label4 fattr4_sec_label;             /* Such as an SELinux context */
typedef mode_umask4 fattr4_mode_umask;
typedef bool fattr4_xattr_support;
typedef bool fattr4_offline;                     /* The data is on slow storage */
typedef nfstime4 fattr4_time_deleg_access;
typedef nfstime4 fattr4_time_deleg_modify;
typedef open_arguments4 fattr4_open_arguments;   /* What OPEN can do here */

/* These come from drafts, numbered as Linux numbers them. */
typedef bool fattr4_uncacheable_file_data;
typedef bool fattr4_uncacheable_dirent_metadata;
typedef aclmodel4 fattr4_acl_trueform;           /* The kind of ACL that the server stores */
typedef aclscope4 fattr4_acl_trueform_scope;     /* How widely that holds */
typedef posixace4 fattr4_posix_default_acl<>;    /* What new files in a directory inherit */
typedef posixace4 fattr4_posix_access_acl<>;

/* ---- Type, mode and times ---- */

enum nfs_ftype4 {
  NF4REG = 1,      /* Regular file */
  NF4DIR = 2,      /* Directory */
  NF4BLK = 3,      /* Block device */
  NF4CHR = 4,      /* Character device */
  NF4LNK = 5,      /* Symbolic link */
  NF4SOCK = 6,     /* Socket */
  NF4FIFO = 7,     /* Named pipe */
  NF4ATTRDIR = 8,  /* Directory of named attributes */
  NF4NAMEDATTR = 9 /* Named attribute */
};

struct specdata4 {
  unsigned int specdata1; /* Major device number */
  unsigned int specdata2; /* Minor device number */
};

typedef unsigned int mode4;

struct mode_masked4 {
  mode4 mm_value_to_set;
  mode4 mm_mask_bits; /* Only these bits change */
};

struct mode_umask4 {
  mode4 mu_mode;
  mode4 mu_umask; /* Applied unless an ACL is inherited */
};

enum time_how4 {
  SET_TO_SERVER_TIME4 = 0,
  SET_TO_CLIENT_TIME4 = 1
};

union settime4 switch (time_how4 set_it) {
  case SET_TO_CLIENT_TIME4: nfstime4 time;
  default: void;
};

enum change_attr_type4 {
  NFS4_CHANGE_TYPE_IS_MONOTONIC_INCR = 0,         /* Only ever rises */
  NFS4_CHANGE_TYPE_IS_VERSION_COUNTER = 1,        /* Rises by one for each change */
  NFS4_CHANGE_TYPE_IS_VERSION_COUNTER_NOPNFS = 2, /* The same, pNFS writes apart */
  NFS4_CHANGE_TYPE_IS_TIME_METADATA = 3,          /* Is the ctime */
  NFS4_CHANGE_TYPE_IS_UNDEFINED = 4
};

struct retention_get4 {
  unsigned hyper rg_duration; /* Seconds; all ones means for ever */
  nfstime4 rg_begin_time<1>;
};

struct retention_set4 {
  bool rs_enable;
  unsigned hyper rs_duration<1>;
};

/* ---- POSIX access control ---- */

enum aclmodel4 {
  ACL_MODEL_NFS4 = 1,
  ACL_MODEL_POSIX_DRAFT = 2,
  ACL_MODEL_NONE = 3
};

enum aclscope4 {
  ACL_SCOPE_FILE_OBJECT = 1,
  ACL_SCOPE_FILE_SYSTEM = 2,
  ACL_SCOPE_SERVER = 3
};

struct posixace4 {
  posixacetag4 tag;
  posixaceperm4 perm;
  utf8str_mixed who; /* Empty unless the tag is USER or GROUP */
};

enum posixacetag4 {
  POSIXACE4_TAG_USER_OBJ = 1,  /* The owner */
  POSIXACE4_TAG_USER = 2,
  POSIXACE4_TAG_GROUP_OBJ = 3, /* The owning group */
  POSIXACE4_TAG_GROUP = 4,
  POSIXACE4_TAG_MASK = 5,
  POSIXACE4_TAG_OTHER = 6
};

typedef unsigned int posixaceperm4;

enum posixaceperm4_flags {
  POSIXACE4_PERM_EXECUTE = 0x1,
  POSIXACE4_PERM_WRITE = 0x2,
  POSIXACE4_PERM_READ = 0x4
};

/* ---- Access control ---- */

struct nfsace4 {
  acetype4 type;
  aceflag4 flag;
  acemask4 access_mask;
  utf8str_mixed who; /* A user, a group, or OWNER@, GROUP@ or EVERYONE@ */
};

struct nfsacl41 {
  aclflag4 na41_flag;
  nfsace4 na41_aces<>;
};

typedef unsigned int acetype4;

enum acetype4_values {
  ACE4_ACCESS_ALLOWED_ACE_TYPE = 0,
  ACE4_ACCESS_DENIED_ACE_TYPE = 1,
  ACE4_SYSTEM_AUDIT_ACE_TYPE = 2,
  ACE4_SYSTEM_ALARM_ACE_TYPE = 3
};

typedef unsigned int aceflag4;

enum aceflag4_flags {
  ACE4_FILE_INHERIT_ACE = 0x01,
  ACE4_DIRECTORY_INHERIT_ACE = 0x02,
  ACE4_NO_PROPAGATE_INHERIT_ACE = 0x04,
  ACE4_INHERIT_ONLY_ACE = 0x08,
  ACE4_SUCCESSFUL_ACCESS_ACE_FLAG = 0x10,
  ACE4_FAILED_ACCESS_ACE_FLAG = 0x20,
  ACE4_IDENTIFIER_GROUP = 0x40, /* "who" is a group */
  ACE4_INHERITED_ACE = 0x80
};

typedef unsigned int acemask4;

enum acemask4_flags {
  ACE4_READ_DATA = 0x1,   /* On a directory: list it */
  ACE4_WRITE_DATA = 0x2,  /* On a directory: add a file */
  ACE4_APPEND_DATA = 0x4, /* On a directory: add a directory */
  ACE4_READ_NAMED_ATTRS = 0x8,
  ACE4_WRITE_NAMED_ATTRS = 0x10,
  ACE4_EXECUTE = 0x20,
  ACE4_DELETE_CHILD = 0x40,
  ACE4_READ_ATTRIBUTES = 0x80,
  ACE4_WRITE_ATTRIBUTES = 0x100,
  ACE4_WRITE_RETENTION = 0x200,
  ACE4_WRITE_RETENTION_HOLD = 0x400,
  ACE4_DELETE = 0x10000,
  ACE4_READ_ACL = 0x20000,
  ACE4_WRITE_ACL = 0x40000,
  ACE4_WRITE_OWNER = 0x80000,
  ACE4_SYNCHRONIZE = 0x100000
};

typedef unsigned int aclflag4;

enum aclflag4_flags {
  ACL4_AUTO_INHERIT = 0x1,
  ACL4_PROTECTED = 0x2,
  ACL4_DEFAULTED = 0x4
};

typedef unsigned int aclsupport4;

enum aclsupport4_flags {
  ACL4_SUPPORT_ALLOW_ACL = 0x1,
  ACL4_SUPPORT_DENY_ACL = 0x2,
  ACL4_SUPPORT_AUDIT_ACL = 0x4,
  ACL4_SUPPORT_ALARM_ACL = 0x8
};

struct sec_label4 {
  labelformat_spec4 slai_lfs;
  opaque slai_data<>;
};

struct labelformat_spec4 {
  policy4 lfs_lfs; /* The label's format */
  policy4 lfs_pi;  /* The policy it belongs to */
};

typedef unsigned int policy4;

/* ---- The file system ---- */

struct fsid4 {
  unsigned hyper major;
  unsigned hyper minor;
};

typedef unsigned int nfs_lease4;
typedef unsigned int fh_expiry4;

enum fh_expiry4_flags {
  FH4_PERSISTENT = 0x0,
  FH4_NOEXPIRE_WITH_OPEN = 0x1,
  FH4_VOLATILE_ANY = 0x2,
  FH4_VOL_MIGRATION = 0x4,
  FH4_VOL_RENAME = 0x8
};

typedef unsigned int fs_charset_cap4;

enum fs_charset_cap4_flags {
  FSCHARSET_CAP4_CONTAINS_NON_UTF8 = 0x1,
  FSCHARSET_CAP4_ALLOWS_ONLY_UTF8 = 0x2
};

struct change_policy4 {
  unsigned hyper cp_major;
  unsigned hyper cp_minor;
};

/* In each bitmap, bit n says that the value or flag numbered n is supported. */
struct open_arguments4 {
  bitmap4 oa_share_access;
  bitmap4 oa_share_deny;
  bitmap4 oa_share_access_want;
  bitmap4 oa_open_claim;
  bitmap4 oa_create_mode;
};

/* ---- Referrals and replicas ---- */

struct fs_locations4 {
  pathname4 fs_root; /* The path on this server */
  fs_location4 locations<>;
};

struct fs_location4 {
  utf8str_cis server<>;
  pathname4 rootpath; /* The path on those servers */
};

struct fs_locations_info4 {
  unsigned int fli_flags; /* 1: paths hold variables to substitute */
  int fli_valid_for;      /* Seconds */
  pathname4 fli_fs_root;
  fs_locations_item4 fli_items<>;
};

struct fs_locations_item4 {
  fs_locations_server4 fli_entries<>;
  pathname4 fli_rootpath;
};

struct fs_locations_server4 {
  int fls_currency;  /* Seconds this copy lags; negative if unknown */
  opaque fls_info<>; /* Flags, classes and ranks, a byte each */
  utf8str_cis fls_server;
};

struct fs4_status {
  bool fss_absent;
  fs4_status_type fss_type;
  utf8str_cs fss_source;
  utf8str_cs fss_current;
  int fss_age;
  nfstime4 fss_version;
};

enum fs4_status_type {
  STATUS4_FIXED = 1,
  STATUS4_UPDATED = 2,
  STATUS4_VERSIONED = 3,
  STATUS4_WRITABLE = 4,
  STATUS4_REFERRAL = 5
};
