/*
 * Parallel NFS: a layout tells the client which data servers hold a file. The opaque bodies
 * depend on the layout type; those of files (RFC 8881) and flexible files (RFC 8435) are at the
 * end.
 */

enum layouttype4 {
  LAYOUT4_NFSV4_1_FILES = 1,
  LAYOUT4_OSD2_OBJECTS = 2,
  LAYOUT4_BLOCK_VOLUME = 3,
  LAYOUT4_FLEX_FILES = 4,
  LAYOUT4_SCSI = 5
};

enum layoutiomode4 {
  LAYOUTIOMODE4_READ = 1,
  LAYOUTIOMODE4_RW = 2,
  LAYOUTIOMODE4_ANY = 3 /* Only in a return or a recall */
};

/* ---- Getting, committing and returning layouts ---- */

struct LAYOUTGET4args {
  bool loga_signal_layout_avail; /* If refused, call back when there is one */
  layouttype4 loga_layout_type;
  layoutiomode4 loga_iomode;
  offset4 loga_offset;
  length4 loga_length;
  length4 loga_minlength;        /* Less than this is of no use */
  stateid4 loga_stateid;
  count4 loga_maxcount;          /* Most bytes to return */
};

union LAYOUTGET4res switch (nfsstat4 logr_status) {
  case NFS4_OK: LAYOUTGET4resok logr_resok4;
  case NFS4ERR_LAYOUTTRYLATER: bool logr_will_signal_layout_avail;
  default: void;
};

struct LAYOUTGET4resok {
  bool logr_return_on_close;
  stateid4 logr_stateid;
  layout4 logr_layout<>;
};

struct layout4 {
  offset4 lo_offset;
  length4 lo_length;
  layoutiomode4 lo_iomode;
  layout_content4 lo_content;
};

struct layout_content4 {
  layouttype4 loc_type;
  opaque loc_body<>;
};

struct LAYOUTCOMMIT4args {
  offset4 loca_offset;
  length4 loca_length;
  bool loca_reclaim;
  stateid4 loca_stateid;
  newoffset4 loca_last_write_offset; /* The last byte written */
  newtime4 loca_time_modify;
  layoutupdate4 loca_layoutupdate;
};

union newoffset4 switch (bool no_newoffset) {
  case TRUE: offset4 no_offset;
  case FALSE: void;
};

union newtime4 switch (bool nt_timechanged) {
  case TRUE: nfstime4 nt_time;
  case FALSE: void;
};

struct layoutupdate4 {
  layouttype4 lou_type;
  opaque lou_body<>;
};

union LAYOUTCOMMIT4res switch (nfsstat4 locr_status) {
  case NFS4_OK: LAYOUTCOMMIT4resok locr_resok4;
  default: void;
};

struct LAYOUTCOMMIT4resok {
  newsize4 locr_newsize;
};

union newsize4 switch (bool ns_sizechanged) {
  case TRUE: length4 ns_size;
  case FALSE: void;
};

struct LAYOUTRETURN4args {
  bool lora_reclaim;
  layouttype4 lora_layout_type;
  layoutiomode4 lora_iomode;
  layoutreturn4 lora_layoutreturn;
};

enum layoutreturn_type4 {
  LAYOUTRETURN4_FILE = 1, /* A range of the current file */
  LAYOUTRETURN4_FSID = 2, /* Every layout in its file system */
  LAYOUTRETURN4_ALL = 3
};

union layoutreturn4 switch (layoutreturn_type4 lr_returntype) {
  case LAYOUTRETURN4_FILE: layoutreturn_file4 lr_layout;
  default: void;
};

struct layoutreturn_file4 {
  offset4 lrf_offset;
  length4 lrf_length;
  stateid4 lrf_stateid;
  opaque lrf_body<>;
};

union LAYOUTRETURN4res switch (nfsstat4 lorr_status) {
  case NFS4_OK: layoutreturn_stateid lorr_stateid;
  default: void;
};

union layoutreturn_stateid switch (bool lrs_present) {
  case TRUE: stateid4 lrs_stateid; /* Some of the layout is still held */
  case FALSE: void;
};

/* ---- Devices ---- */

const NFS4_DEVICEID4_SIZE = 16;

typedef opaque deviceid4[NFS4_DEVICEID4_SIZE]; /* Stands for a set of data servers */

struct GETDEVICEINFO4args {
  deviceid4 gdia_device_id;
  layouttype4 gdia_layout_type;
  count4 gdia_maxcount;
  device_notify_mask4 gdia_notify_types;
};

union GETDEVICEINFO4res switch (nfsstat4 gdir_status) {
  case NFS4_OK: GETDEVICEINFO4resok gdir_resok4;
  case NFS4ERR_TOOSMALL: count4 gdir_mincount; /* The size to ask for */
  default: void;
};

struct GETDEVICEINFO4resok {
  device_addr4 gdir_device_addr;
  device_notify_mask4 gdir_notification;
};

struct device_addr4 {
  layouttype4 da_layout_type;
  opaque da_addr_body<>;
};

typedef netaddr4 multipath_list4<>; /* Several ways to one data server */

struct GETDEVICELIST4args {
  layouttype4 gdla_layout_type;
  count4 gdla_maxdevices;
  nfs_cookie4 gdla_cookie;
  verifier4 gdla_cookieverf;
};

union GETDEVICELIST4res switch (nfsstat4 gdlr_status) {
  case NFS4_OK: GETDEVICELIST4resok gdlr_resok4;
  default: void;
};

struct GETDEVICELIST4resok {
  nfs_cookie4 gdlr_cookie;
  verifier4 gdlr_cookieverf;
  deviceid4 gdlr_deviceid_list<>;
  bool gdlr_eof;
};

/* ---- Reports from the client ---- */

struct LAYOUTERROR4args {
  offset4 lea_offset;
  length4 lea_length;
  stateid4 lea_stateid;
  device_error4 lea_errors<>;
};

struct device_error4 {
  deviceid4 de_deviceid;
  nfsstat4 de_status;
  nfs_opnum4 de_opnum; /* The operation that failed */
};

struct LAYOUTERROR4res {
  nfsstat4 ler_status;
};

struct LAYOUTSTATS4args {
  offset4 lsa_offset;
  length4 lsa_length;
  stateid4 lsa_stateid;
  io_info4 lsa_read;
  io_info4 lsa_write;
  deviceid4 lsa_deviceid;
  layoutupdate4 lsa_layoutupdate;
};

struct io_info4 {
  unsigned hyper ii_count; /* Operations */
  unsigned hyper ii_bytes;
};

struct LAYOUTSTATS4res {
  nfsstat4 lsr_status;
};

/* ---- Hints, sent as attributes ---- */

struct layouthint4 {
  layouttype4 loh_type;
  opaque loh_body<>;
};

struct mdsthreshold4 {
  threshold_item4 mth_hints<>;
};

struct threshold_item4 {
  layouttype4 thi_layout_type;
  threshold_mask4 thi_hintset;
  opaque thi_hintlist<>; /* A size for each bit that is set */
};

typedef bitmap4 threshold_mask4;

enum threshold_mask4_bits {
  TH4_READ_SIZE = 0,
  TH4_WRITE_SIZE = 1,
  TH4_READ_IOSIZE = 2,
  TH4_WRITE_IOSIZE = 3
};

typedef length4 threshold4_read_size;
typedef length4 threshold4_write_size;
typedef length4 threshold4_read_iosize;
typedef length4 threshold4_write_iosize;

/* ---- The file layout: stripes over NFSv4.1 data servers ---- */

struct nfsv4_1_file_layout4 {
  deviceid4 nfl_deviceid;
  nfl_util4 nfl_util;
  unsigned int nfl_first_stripe_index;
  offset4 nfl_pattern_offset; /* Where in the file striping starts */
  nfs_fh4 nfl_fh_list<>;      /* Handles to use at the data servers */
};

typedef unsigned int nfl_util4; /* The stripe unit, with flags in its low six bits */

enum nfl_util4_flags {
  NFL4_UFLG_DENSE = 0x1,
  NFL4_UFLG_COMMIT_THRU_MDS = 0x2,
  NFL42_UFLG_IO_ADVISE_THRU_MDS = 0x4
};

struct nfsv4_1_file_layout_ds_addr4 {
  unsigned int nflda_stripe_indices<>; /* For each stripe, its place in the list below */
  multipath_list4 nflda_multipath_ds_list<>;
};

struct nfsv4_1_file_layouthint4 {
  unsigned int nflh_care; /* Which of the hints matter */
  nfl_util4 nflh_util;
  count4 nflh_stripe_count;
};

/* ---- The flexible file layout: mirrors of stripes over any NFS servers ---- */

struct ff_layout4 {
  length4 ffl_stripe_unit;
  ff_mirror4 ffl_mirrors<>;
  ff_flags4 ffl_flags;
  unsigned int ffl_stats_collect_hint; /* Seconds between LAYOUTSTATS reports */
};

typedef unsigned int ff_flags4;

enum ff_flags4_flags {
  FF_FLAGS_NO_LAYOUTCOMMIT = 0x1,
  FF_FLAGS_NO_IO_THRU_MDS = 0x2,
  FF_FLAGS_NO_READ_IO = 0x4,
  FF_FLAGS_WRITE_ONE_MIRROR = 0x8
};

struct ff_mirror4 {
  ff_data_server4 ffm_data_servers<>;
};

struct ff_data_server4 {
  deviceid4 ffds_deviceid;
  unsigned int ffds_efficiency; /* Higher is better to read from */
  stateid4 ffds_stateid;
  nfs_fh4 ffds_fh_vers<>;       /* A handle for each version the device speaks */
  fattr4_owner ffds_user;       /* Whom to act as at the data server */
  fattr4_owner_group ffds_group;
};

struct ff_device_addr4 {
  multipath_list4 ffda_netaddrs;
  ff_device_versions4 ffda_versions<>;
};

struct ff_device_versions4 {
  unsigned int ffdv_version;
  unsigned int ffdv_minorversion;
  unsigned int ffdv_rsize;
  unsigned int ffdv_wsize;
  bool ffdv_tightly_coupled; /* The data server knows the metadata server's state */
};

struct ff_layoutreturn4 {
  ff_ioerr4 fflr_ioerr_report<>;
  ff_iostats4 fflr_iostats_report<>;
};

struct ff_ioerr4 {
  offset4 ffie_offset;
  length4 ffie_length;
  stateid4 ffie_stateid;
  device_error4 ffie_errors<>;
};

struct ff_iostats4 {
  offset4 ffis_offset;
  length4 ffis_length;
  stateid4 ffis_stateid;
  io_info4 ffis_read;
  io_info4 ffis_write;
  deviceid4 ffis_deviceid;
  ff_layoutupdate4 ffis_layoutupdate;
};

struct ff_layoutupdate4 {
  netaddr4 ffl_addr;
  nfs_fh4 ffl_fhandle;
  ff_io_latency4 ffl_read;
  ff_io_latency4 ffl_write;
  duration4 ffl_duration; /* The time these figures cover */
  bool ffl_local;         /* Served from the client's cache */
};

struct ff_io_latency4 {
  unsigned hyper ffil_ops_requested;
  unsigned hyper ffil_bytes_requested;
  unsigned hyper ffil_ops_completed;
  unsigned hyper ffil_bytes_completed;
  unsigned hyper ffil_bytes_not_delivered;
  duration4 ffil_total_busy_time;
  duration4 ffil_aggregate_completion_time;
};

struct ff_layouthint4 {
  ff_mirrors_hint fflh_mirrors_hint;
};

union ff_mirrors_hint switch (bool ffmc_valid) {
  case TRUE: unsigned int ffmc_mirrors;
  case FALSE: void;
};
