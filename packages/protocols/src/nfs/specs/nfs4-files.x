/*
 * NFSv4 operations on handles, names, attributes and data, with the sparse files and server-side
 * copy of 4.2 and extended attributes (RFC 8276).
 */

/* ---- The current and the saved handle ---- */

struct PUTFH4args {
  nfs_fh4 object;
};

struct PUTFH4res {
  nfsstat4 status;
};

struct PUTROOTFH4res {
  nfsstat4 status;
};

struct PUTPUBFH4res {
  nfsstat4 status;
};

struct SAVEFH4res {
  nfsstat4 status;
};

struct RESTOREFH4res {
  nfsstat4 status;
};

union GETFH4res switch (nfsstat4 status) {
  case NFS4_OK: GETFH4resok resok4;
  default: void;
};

struct GETFH4resok {
  nfs_fh4 object;
};

struct ILLEGAL4res {
  nfsstat4 status;
};

/* ---- Finding names ---- */

struct LOOKUP4args {
  component4 objname;
};

struct LOOKUP4res {
  nfsstat4 status;
};

struct LOOKUPP4res {
  nfsstat4 status;
};

struct OPENATTR4args {
  bool createdir; /* Make the attribute directory if there is none */
};

struct OPENATTR4res {
  nfsstat4 status;
};

union READLINK4res switch (nfsstat4 status) {
  case NFS4_OK: READLINK4resok resok4;
  default: void;
};

struct READLINK4resok {
  linktext4 link;
};

struct READDIR4args {
  nfs_cookie4 cookie;     /* 0, or the cookie of the last entry received */
  verifier4 cookieverf;
  count4 dircount;        /* Most bytes of names and cookies */
  count4 maxcount;        /* Most bytes in all */
  attrmask4 attr_request; /* What to report of each entry */
};

union READDIR4res switch (nfsstat4 status) {
  case NFS4_OK: READDIR4resok resok4;
  default: void;
};

struct READDIR4resok {
  verifier4 cookieverf;
  dirlist4 reply;
};

struct dirlist4 {
  entry4 *entries;
  bool eof; /* No entries remain */
};

struct entry4 {
  nfs_cookie4 cookie;
  component4 name;
  fattr4 attrs;
  entry4 *nextentry;
};

/* ---- Changing names ---- */

struct CREATE4args {
  createtype4 objtype;
  component4 objname;
  fattr4 createattrs;
};

union createtype4 switch (nfs_ftype4 type) {
  case NF4BLK:
  case NF4CHR: specdata4 devdata;
  case NF4LNK: linktext4 linkdata;
  default: void;
};

union CREATE4res switch (nfsstat4 status) {
  case NFS4_OK: CREATE4resok resok4;
  default: void;
};

struct CREATE4resok {
  change_info4 cinfo;
  attrmask4 attrset; /* The attributes that were set */
};

struct LINK4args {
  component4 newname;
};

union LINK4res switch (nfsstat4 status) {
  case NFS4_OK: LINK4resok resok4;
  default: void;
};

struct LINK4resok {
  change_info4 cinfo;
};

struct RENAME4args {
  component4 oldname; /* In the saved directory */
  component4 newname; /* In the current directory */
};

union RENAME4res switch (nfsstat4 status) {
  case NFS4_OK: RENAME4resok resok4;
  default: void;
};

struct RENAME4resok {
  change_info4 source_cinfo;
  change_info4 target_cinfo;
};

struct REMOVE4args {
  component4 target;
};

union REMOVE4res switch (nfsstat4 status) {
  case NFS4_OK: REMOVE4resok resok4;
  default: void;
};

struct REMOVE4resok {
  change_info4 cinfo;
};

/* ---- Attributes ---- */

struct GETATTR4args {
  attrmask4 attr_request;
};

union GETATTR4res switch (nfsstat4 status) {
  case NFS4_OK: GETATTR4resok resok4;
  default: void;
};

struct GETATTR4resok {
  fattr4 obj_attributes; /* Leaves out what the server lacks */
};

struct SETATTR4args {
  stateid4 stateid; /* Matters when the size is set */
  fattr4 obj_attributes;
};

struct SETATTR4res {
  nfsstat4 status;
  attrmask4 attrsset; /* What was set, even on failure */
};

struct VERIFY4args {
  fattr4 obj_attributes;
};

struct VERIFY4res {
  nfsstat4 status;
};

struct NVERIFY4args {
  fattr4 obj_attributes;
};

struct NVERIFY4res {
  nfsstat4 status;
};

/* ---- Rights and security flavors ---- */

typedef unsigned int access4;

enum access4_flags {
  ACCESS4_READ = 0x01,
  ACCESS4_LOOKUP = 0x02,
  ACCESS4_MODIFY = 0x04,
  ACCESS4_EXTEND = 0x08,
  ACCESS4_DELETE = 0x10,
  ACCESS4_EXECUTE = 0x20,
  ACCESS4_XAREAD = 0x40,
  ACCESS4_XAWRITE = 0x80,
  ACCESS4_XALIST = 0x100
};

struct ACCESS4args {
  access4 access; /* The rights to test */
};

union ACCESS4res switch (nfsstat4 status) {
  case NFS4_OK: ACCESS4resok resok4;
  default: void;
};

struct ACCESS4resok {
  access4 supported; /* The rights the server could test */
  access4 access;    /* Those of them that the caller has */
};

struct SECINFO4args {
  component4 name;
};

union SECINFO4res switch (nfsstat4 status) {
  case NFS4_OK: SECINFO4resok resok4;
  default: void;
};

typedef secinfo4 SECINFO4resok<>; /* Best first */

union secinfo4 switch (secflavor4 flavor) {
  case RPCSEC_GSS: rpcsec_gss_info flavor_info;
  default: void;
};

struct rpcsec_gss_info {
  sec_oid4 oid; /* The mechanism; 2a864886f712010202 is Kerberos 5 */
  qop4 qop;
  rpc_gss_svc_t service;
};

typedef unsigned int secflavor4; /* An auth_flavor, or any other registered number */
typedef opaque sec_oid4<>;
typedef unsigned int qop4;       /* Quality of protection; 0 is the default */

enum rpc_gss_svc_t {
  RPC_GSS_SVC_NONE = 1,      /* krb5 */
  RPC_GSS_SVC_INTEGRITY = 2, /* krb5i */
  RPC_GSS_SVC_PRIVACY = 3    /* krb5p */
};

enum secinfo_style4 {
  SECINFO_STYLE4_CURRENT_FH = 0,
  SECINFO_STYLE4_PARENT = 1
};

typedef secinfo_style4 SECINFO_NO_NAME4args;
typedef SECINFO4res SECINFO_NO_NAME4res;

/* ---- Reading and writing ---- */

struct READ4args {
  stateid4 stateid;
  offset4 offset;
  count4 count;
};

union READ4res switch (nfsstat4 status) {
  case NFS4_OK: READ4resok resok4;
  default: void;
};

struct READ4resok {
  bool eof; /* The data reaches the end of the file */
  opaque data<>;
};

enum stable_how4 {
  UNSTABLE4 = 0,  /* May stay in memory until a COMMIT */
  DATA_SYNC4 = 1, /* The data is on disk before the reply */
  FILE_SYNC4 = 2  /* Data and attributes are on disk before the reply */
};

struct WRITE4args {
  stateid4 stateid;
  offset4 offset;
  stable_how4 stable;
  opaque data<>;
};

union WRITE4res switch (nfsstat4 status) {
  case NFS4_OK: WRITE4resok resok4;
  default: void;
};

struct WRITE4resok {
  count4 count;        /* Bytes written */
  stable_how4 committed;
  verifier4 writeverf; /* Changes when unstable writes may be lost */
};

struct COMMIT4args {
  offset4 offset;
  count4 count; /* 0 means to the end of the file */
};

union COMMIT4res switch (nfsstat4 status) {
  case NFS4_OK: COMMIT4resok resok4;
  default: void;
};

struct COMMIT4resok {
  verifier4 writeverf; /* If it differs from the WRITEs', they must be sent again */
};

struct IO_ADVISE4args {
  stateid4 iaa_stateid;
  offset4 iaa_offset;
  length4 iaa_count;
  io_hints4 iaa_hints;
};

union IO_ADVISE4res switch (nfsstat4 ior_status) {
  case NFS4_OK: IO_ADVISE4resok resok4;
  default: void;
};

struct IO_ADVISE4resok {
  io_hints4 ior_hints; /* The hints the server will follow */
};

typedef bitmap4 io_hints4;

enum io_hints4_bits {
  IO_ADVISE4_NORMAL = 0,
  IO_ADVISE4_SEQUENTIAL = 1,
  IO_ADVISE4_SEQUENTIAL_BACKWARDS = 2,
  IO_ADVISE4_RANDOM = 3,
  IO_ADVISE4_WILLNEED = 4,
  IO_ADVISE4_WILLNEED_OPPORTUNISTIC = 5,
  IO_ADVISE4_DONTNEED = 6,
  IO_ADVISE4_NOREUSE = 7,
  IO_ADVISE4_READ = 8,
  IO_ADVISE4_WRITE = 9,
  IO_ADVISE4_INIT_PROXIMITY = 10
};

/* ---- Sparse files ---- */

struct ALLOCATE4args {
  stateid4 aa_stateid;
  offset4 aa_offset;
  length4 aa_length;
};

struct ALLOCATE4res {
  nfsstat4 ar_status;
};

struct DEALLOCATE4args {
  stateid4 da_stateid;
  offset4 da_offset;
  length4 da_length;
};

struct DEALLOCATE4res {
  nfsstat4 dr_status;
};

enum data_content4 {
  NFS4_CONTENT_DATA = 0,
  NFS4_CONTENT_HOLE = 1
};

struct SEEK4args {
  stateid4 sa_stateid;
  offset4 sa_offset; /* Where to start looking */
  data_content4 sa_what;
};

union SEEK4res switch (nfsstat4 sa_status) {
  case NFS4_OK: seek_res4 resok4;
  default: void;
};

struct seek_res4 {
  bool sr_eof;
  offset4 sr_offset;
};

struct READ_PLUS4args {
  stateid4 rpa_stateid;
  offset4 rpa_offset;
  count4 rpa_count;
};

union READ_PLUS4res switch (nfsstat4 rp_status) {
  case NFS4_OK: read_plus_res4 rp_resok4;
  default: void;
};

struct read_plus_res4 {
  bool rpr_eof;
  read_plus_content rpr_contents<>;
};

union read_plus_content switch (data_content4 rpc_content) {
  case NFS4_CONTENT_DATA: data4 rpc_data;
  case NFS4_CONTENT_HOLE: data_info4 rpc_hole;
  default: void;
};

struct data4 {
  offset4 d_offset;
  opaque d_data<>;
};

struct data_info4 {
  offset4 di_offset;
  length4 di_length;
};

/* ---- Work left to the server ---- */

struct CLONE4args {
  stateid4 cl_src_stateid;
  stateid4 cl_dst_stateid;
  offset4 cl_src_offset;
  offset4 cl_dst_offset;
  length4 cl_count; /* 0 means to the end of the source */
};

struct CLONE4res {
  nfsstat4 cl_status;
};

struct COPY4args {
  stateid4 ca_src_stateid;
  stateid4 ca_dst_stateid;
  offset4 ca_src_offset;
  offset4 ca_dst_offset;
  length4 ca_count;           /* 0 means to the end of the source */
  bool ca_consecutive;        /* Copy in order */
  bool ca_synchronous;        /* Finish before replying */
  netloc4 ca_source_server<>; /* Empty for a copy within one server */
};

union COPY4res switch (nfsstat4 cr_status) {
  case NFS4_OK: COPY4resok cr_resok4;
  case NFS4ERR_OFFLOAD_NO_REQS: copy_requirements4 cr_requirements;
  default: void;
};

struct COPY4resok {
  write_response4 cr_response;
  copy_requirements4 cr_requirements;
};

struct copy_requirements4 {
  bool cr_consecutive;
  bool cr_synchronous;
};

struct write_response4 {
  stateid4 wr_callback_id<1>; /* Present if the work goes on in the background */
  length4 wr_count;
  stable_how4 wr_committed;
  verifier4 wr_writeverf;
};

struct COPY_NOTIFY4args {
  stateid4 cna_src_stateid;
  netloc4 cna_destination_server;
};

union COPY_NOTIFY4res switch (nfsstat4 cnr_status) {
  case NFS4_OK: COPY_NOTIFY4resok resok4;
  default: void;
};

struct COPY_NOTIFY4resok {
  duration4 cnr_lease_time; /* The copy must start within this time */
  stateid4 cnr_stateid;
  netloc4 cnr_source_server<>;
};

enum netloc_type4 {
  NL4_NAME = 1,
  NL4_URL = 2,
  NL4_NETADDR = 3
};

union netloc4 switch (netloc_type4 nl_type) {
  case NL4_NAME: utf8str_cis nl_name;
  case NL4_URL: utf8str_cis nl_url;
  case NL4_NETADDR: netaddr4 nl_addr;
};

struct OFFLOAD_CANCEL4args {
  stateid4 oca_stateid;
};

struct OFFLOAD_CANCEL4res {
  nfsstat4 ocr_status;
};

struct OFFLOAD_STATUS4args {
  stateid4 osa_stateid;
};

union OFFLOAD_STATUS4res switch (nfsstat4 osr_status) {
  case NFS4_OK: OFFLOAD_STATUS4resok osr_resok4;
  default: void;
};

struct OFFLOAD_STATUS4resok {
  length4 osr_count;        /* Bytes done so far */
  nfsstat4 osr_complete<1>; /* Present once the work has ended */
};

struct WRITE_SAME4args {
  stateid4 wsa_stateid;
  stable_how4 wsa_stable;
  app_data_block4 wsa_adb;
};

struct app_data_block4 {
  offset4 adb_offset;
  length4 adb_block_size;
  length4 adb_block_count;
  length4 adb_reloff_blocknum; /* Where in each block its number goes */
  count4 adb_block_num;        /* Number of the first block */
  length4 adb_reloff_pattern;  /* Where in each block the pattern goes */
  opaque adb_pattern<>;
};

union WRITE_SAME4res switch (nfsstat4 wsr_status) {
  case NFS4_OK: write_response4 resok4;
  default: void;
};

/* ---- Extended attributes ---- */

typedef utf8str_cs xattrkey4; /* Without the "user." prefix */
typedef opaque xattrvalue4<>;

struct GETXATTR4args {
  xattrkey4 gxa_name;
};

union GETXATTR4res switch (nfsstat4 gxr_status) {
  case NFS4_OK: xattrvalue4 gxr_value;
  default: void;
};

enum setxattr_option4 {
  SETXATTR4_EITHER = 0,
  SETXATTR4_CREATE = 1, /* Fail if it exists */
  SETXATTR4_REPLACE = 2 /* Fail unless it exists */
};

struct SETXATTR4args {
  setxattr_option4 sxa_option;
  xattrkey4 sxa_key;
  xattrvalue4 sxa_value;
};

union SETXATTR4res switch (nfsstat4 sxr_status) {
  case NFS4_OK: change_info4 sxr_info;
  default: void;
};

struct LISTXATTRS4args {
  nfs_cookie4 lxa_cookie;
  count4 lxa_maxcount;
};

union LISTXATTRS4res switch (nfsstat4 lxr_status) {
  case NFS4_OK: LISTXATTRS4resok lxr_value;
  default: void;
};

struct LISTXATTRS4resok {
  nfs_cookie4 lxr_cookie;
  xattrkey4 lxr_names<>;
  bool lxr_eof;
};

struct REMOVEXATTR4args {
  xattrkey4 rxa_name;
};

union REMOVEXATTR4res switch (nfsstat4 rxr_status) {
  case NFS4_OK: change_info4 rxr_info;
  default: void;
};
