/* What Linux adds to NFS. */

/* Lets a client find out that it runs on the server's own host, and bypass the network. */
program NFS_LOCALIO_PROGRAM {
  version LOCALIO_V1 {
    void LOCALIOPROC_NULL(void) = 0;
    void LOCALIOPROC_UUID_IS_LOCAL(localio_uuid) = 1;
  } = 1;
} = 400122;

typedef opaque localio_uuid[16];

/*
 * The inside of a file handle from Linux's kernel server. No standard says so, and no client looks.
 * The numbers are in the server's byte order, taken to be little-endian.
 */
union knfsd_fh switch (knfsd_format format) {
  case KNFSD_DEV_ROOT: struct { knfsd_device fsid; } dev_root;
  case KNFSD_DEV_INO32: struct { knfsd_device fsid; knfsd_inode32 file; } dev_ino32;
  case KNFSD_DEV_INO32_PARENT: struct { knfsd_device fsid; knfsd_inode32_parent file; } dev_ino32_parent;
  case KNFSD_DEV_BTRFS: struct { knfsd_device fsid; knfsd_btrfs file; } dev_btrfs;
  case KNFSD_DEV_INO64: struct { knfsd_device fsid; knfsd_inode64 file; } dev_ino64;
  case KNFSD_NUM_ROOT: struct { knfsd_number fsid; } num_root;
  case KNFSD_NUM_INO32: struct { knfsd_number fsid; knfsd_inode32 file; } num_ino32;
  case KNFSD_NUM_INO32_PARENT: struct { knfsd_number fsid; knfsd_inode32_parent file; } num_ino32_parent;
  case KNFSD_NUM_BTRFS: struct { knfsd_number fsid; knfsd_btrfs file; } num_btrfs;
  case KNFSD_NUM_INO64: struct { knfsd_number fsid; knfsd_inode64 file; } num_ino64;
  case KNFSD_UUID4_ROOT: struct { knfsd_uuid4_inode fsid; } uuid4_root;
  case KNFSD_UUID4_INO32: struct { knfsd_uuid4_inode fsid; knfsd_inode32 file; } uuid4_ino32;
  case KNFSD_UUID4_INO32_PARENT: struct { knfsd_uuid4_inode fsid; knfsd_inode32_parent file; } uuid4_ino32_parent;
  case KNFSD_UUID4_BTRFS: struct { knfsd_uuid4_inode fsid; knfsd_btrfs file; } uuid4_btrfs;
  case KNFSD_UUID4_INO64: struct { knfsd_uuid4_inode fsid; knfsd_inode64 file; } uuid4_ino64;
  case KNFSD_UUID_ROOT: struct { knfsd_uuid fsid; } uuid_root;
  case KNFSD_UUID_INO32: struct { knfsd_uuid fsid; knfsd_inode32 file; } uuid_ino32;
  case KNFSD_UUID_INO32_PARENT: struct { knfsd_uuid fsid; knfsd_inode32_parent file; } uuid_ino32_parent;
  case KNFSD_UUID_BTRFS: struct { knfsd_uuid fsid; knfsd_btrfs file; } uuid_btrfs;
  case KNFSD_UUID_INO64: struct { knfsd_uuid fsid; knfsd_inode64 file; } uuid_ino64;
  case KNFSD_UUID_INODE_ROOT: struct { knfsd_uuid_inode fsid; } uuid_inode_root;
  case KNFSD_UUID_INODE_INO32: struct { knfsd_uuid_inode fsid; knfsd_inode32 file; } uuid_inode_ino32;
  case KNFSD_UUID_INODE_INO32_PARENT: struct { knfsd_uuid_inode fsid; knfsd_inode32_parent file; } uuid_inode_ino32_parent;
  case KNFSD_UUID_INODE_BTRFS: struct { knfsd_uuid_inode fsid; knfsd_btrfs file; } uuid_inode_btrfs;
  case KNFSD_UUID_INODE_INO64: struct { knfsd_uuid_inode fsid; knfsd_inode64 file; } uuid_inode_ino64;
};

/* Four bytes: version 1, a zero, how the export is named, and how the file is named. */
enum knfsd_format {
  KNFSD_DEV_ROOT = 0x01000000,
  KNFSD_DEV_INO32 = 0x01000001,
  KNFSD_DEV_INO32_PARENT = 0x01000002,
  KNFSD_DEV_BTRFS = 0x0100004d,
  KNFSD_DEV_INO64 = 0x01000081,
  KNFSD_NUM_ROOT = 0x01000100,
  KNFSD_NUM_INO32 = 0x01000101,
  KNFSD_NUM_INO32_PARENT = 0x01000102,
  KNFSD_NUM_BTRFS = 0x0100014d,
  KNFSD_NUM_INO64 = 0x01000181,
  KNFSD_UUID4_ROOT = 0x01000400,
  KNFSD_UUID4_INO32 = 0x01000401,
  KNFSD_UUID4_INO32_PARENT = 0x01000402,
  KNFSD_UUID4_BTRFS = 0x0100044d,
  KNFSD_UUID4_INO64 = 0x01000481,
  KNFSD_UUID_ROOT = 0x01000600,
  KNFSD_UUID_INO32 = 0x01000601,
  KNFSD_UUID_INO32_PARENT = 0x01000602,
  KNFSD_UUID_BTRFS = 0x0100064d,
  KNFSD_UUID_INO64 = 0x01000681,
  KNFSD_UUID_INODE_ROOT = 0x01000700,
  KNFSD_UUID_INODE_INO32 = 0x01000701,
  KNFSD_UUID_INODE_INO32_PARENT = 0x01000702,
  KNFSD_UUID_INODE_BTRFS = 0x0100074d,
  KNFSD_UUID_INODE_INO64 = 0x01000781
};

typedef opaque knfsd_number[4];
typedef opaque knfsd_number64[8];

/* ---- The export ---- */

/* Of the file system. The fsid= option of an export gives this, or a plain knfsd_number. */
typedef opaque knfsd_uuid[16];

struct knfsd_device {
  opaque major_minor[4];
  knfsd_number export_inode;
};

struct knfsd_uuid4_inode {
  knfsd_number export_inode;
  opaque uuid_hash[4];
};

struct knfsd_uuid_inode {
  knfsd_number64 export_inode;
  knfsd_uuid uuid;
};

/* ---- The file; the root of an export needs none ---- */

struct knfsd_inode32 {
  knfsd_number inode;      /* As ls -i shows it */
  knfsd_number generation; /* Tells apart files that had the same inode number */
};

struct knfsd_inode32_parent {
  knfsd_number inode;
  knfsd_number generation;
  knfsd_number parent_inode; /* For subtree_check */
  knfsd_number parent_generation;
};

struct knfsd_inode64 {
  knfsd_number64 inode;
  knfsd_number generation;
};

struct knfsd_btrfs {
  knfsd_number64 inode;
  knfsd_number64 subvolume;
  knfsd_number generation;
};
