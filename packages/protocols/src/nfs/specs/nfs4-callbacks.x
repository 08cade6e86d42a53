/*
 * Calls from an NFSv4 server to its client. The client picks the program number, most often the
 * one below. From 4.1 they travel on a connection that the client opened.
 */

program NFS4_CALLBACK {
  version NFS_CB {
    void CB_NULL(void) = 0;
    CB_COMPOUND4res CB_COMPOUND(CB_COMPOUND4args) = 1;
  } = 1;
} = 0x40000000;

struct CB_COMPOUND4args {
  utf8str_cs tag;
  unsigned int minorversion;
  unsigned int callback_ident; /* From SETCLIENTID; unused after 4.0 */
  nfs_cb_argop4 argarray<>;
};

struct CB_COMPOUND4res {
  nfsstat4 status; /* That of the last operation that ran */
  utf8str_cs tag;
  nfs_cb_resop4 resarray<>;
};

enum nfs_cb_opnum4 {
  OP_CB_GETATTR = 3,              /* Ask a delegation's holder for size and change */
  OP_CB_RECALL = 4,               /* Ask for a delegation back */
  OP_CB_LAYOUTRECALL = 5,         /* Ask for layouts back */
  OP_CB_NOTIFY = 6,               /* A delegated directory has changed */
  OP_CB_PUSH_DELEG = 7,           /* Offer a delegation that was wanted */
  OP_CB_RECALL_ANY = 8,           /* Ask the client to hold less */
  OP_CB_RECALLABLE_OBJ_AVAIL = 9, /* What was refused can now be had */
  OP_CB_RECALL_SLOT = 10,         /* Ask the client to use fewer slots */
  OP_CB_SEQUENCE = 11,            /* Place the callback in its session */
  OP_CB_WANTS_CANCELLED = 12,     /* Wanted delegations will not come */
  OP_CB_NOTIFY_LOCK = 13,         /* A lock may now be free */
  OP_CB_NOTIFY_DEVICEID = 14,     /* A pNFS device has changed or gone */
  OP_CB_OFFLOAD = 15,             /* A background copy has ended */
  OP_CB_ILLEGAL = 10044           /* Answers an operation the client does not know */
};

union nfs_cb_argop4 switch (nfs_cb_opnum4 argop) {
  case OP_CB_GETATTR: CB_GETATTR4args opcbgetattr;
  case OP_CB_RECALL: CB_RECALL4args opcbrecall;
  case OP_CB_LAYOUTRECALL: CB_LAYOUTRECALL4args opcblayoutrecall;
  case OP_CB_NOTIFY: CB_NOTIFY4args opcbnotify;
  case OP_CB_PUSH_DELEG: CB_PUSH_DELEG4args opcbpush_deleg;
  case OP_CB_RECALL_ANY: CB_RECALL_ANY4args opcbrecall_any;
  case OP_CB_RECALLABLE_OBJ_AVAIL: CB_RECALLABLE_OBJ_AVAIL4args opcbrecallable_obj_avail;
  case OP_CB_RECALL_SLOT: CB_RECALL_SLOT4args opcbrecall_slot;
  case OP_CB_SEQUENCE: CB_SEQUENCE4args opcbsequence;
  case OP_CB_WANTS_CANCELLED: CB_WANTS_CANCELLED4args opcbwants_cancelled;
  case OP_CB_NOTIFY_LOCK: CB_NOTIFY_LOCK4args opcbnotify_lock;
  case OP_CB_NOTIFY_DEVICEID: CB_NOTIFY_DEVICEID4args opcbnotify_deviceid;
  case OP_CB_OFFLOAD: CB_OFFLOAD4args opcboffload;
  case OP_CB_ILLEGAL: void;
};

union nfs_cb_resop4 switch (nfs_cb_opnum4 resop) {
  case OP_CB_GETATTR: CB_GETATTR4res opcbgetattr;
  case OP_CB_RECALL: CB_RECALL4res opcbrecall;
  case OP_CB_LAYOUTRECALL: CB_LAYOUTRECALL4res opcblayoutrecall;
  case OP_CB_NOTIFY: CB_NOTIFY4res opcbnotify;
  case OP_CB_PUSH_DELEG: CB_PUSH_DELEG4res opcbpush_deleg;
  case OP_CB_RECALL_ANY: CB_RECALL_ANY4res opcbrecall_any;
  case OP_CB_RECALLABLE_OBJ_AVAIL: CB_RECALLABLE_OBJ_AVAIL4res opcbrecallable_obj_avail;
  case OP_CB_RECALL_SLOT: CB_RECALL_SLOT4res opcbrecall_slot;
  case OP_CB_SEQUENCE: CB_SEQUENCE4res opcbsequence;
  case OP_CB_WANTS_CANCELLED: CB_WANTS_CANCELLED4res opcbwants_cancelled;
  case OP_CB_NOTIFY_LOCK: CB_NOTIFY_LOCK4res opcbnotify_lock;
  case OP_CB_NOTIFY_DEVICEID: CB_NOTIFY_DEVICEID4res opcbnotify_deviceid;
  case OP_CB_OFFLOAD: CB_OFFLOAD4res opcboffload;
  case OP_CB_ILLEGAL: CB_ILLEGAL4res opcbillegal;
};

struct CB_ILLEGAL4res {
  nfsstat4 status;
};

/* ---- Sessions ---- */

struct CB_SEQUENCE4args {
  sessionid4 csa_sessionid;
  sequenceid4 csa_sequenceid;
  slotid4 csa_slotid;
  slotid4 csa_highest_slotid;
  bool csa_cachethis;
  referring_call_list4 csa_referring_call_lists<>; /* Calls whose replies this may have overtaken */
};

struct referring_call_list4 {
  sessionid4 rcl_sessionid;
  referring_call4 rcl_referring_calls<>;
};

struct referring_call4 {
  sequenceid4 rc_sequenceid;
  slotid4 rc_slotid;
};

union CB_SEQUENCE4res switch (nfsstat4 csr_status) {
  case NFS4_OK: CB_SEQUENCE4resok csr_resok4;
  default: void;
};

struct CB_SEQUENCE4resok {
  sessionid4 csr_sessionid;
  sequenceid4 csr_sequenceid;
  slotid4 csr_slotid;
  slotid4 csr_highest_slotid;
  slotid4 csr_target_highest_slotid;
};

struct CB_RECALL_SLOT4args {
  slotid4 rsa_target_highest_slotid;
};

struct CB_RECALL_SLOT4res {
  nfsstat4 rsr_status;
};

/* ---- Delegations and locks ---- */

struct CB_RECALL4args {
  stateid4 stateid;
  bool truncate; /* The file is about to be emptied, so do not flush */
  nfs_fh4 fh;
};

struct CB_RECALL4res {
  nfsstat4 status;
};

struct CB_GETATTR4args {
  nfs_fh4 fh;
  attrmask4 attr_request;
};

union CB_GETATTR4res switch (nfsstat4 status) {
  case NFS4_OK: CB_GETATTR4resok resok4;
  default: void;
};

struct CB_GETATTR4resok {
  fattr4 obj_attributes;
};

struct CB_PUSH_DELEG4args {
  nfs_fh4 cpda_fh;
  open_delegation4 cpda_delegation;
};

struct CB_PUSH_DELEG4res {
  nfsstat4 cpdr_status;
};

struct CB_RECALL_ANY4args {
  unsigned int craa_objects_to_keep;
  recall_mask4 craa_type_mask;
};

typedef bitmap4 recall_mask4;

enum recall_mask4_bits {
  RCA4_TYPE_MASK_RDATA_DLG = 0,
  RCA4_TYPE_MASK_WDATA_DLG = 1,
  RCA4_TYPE_MASK_DIR_DLG = 2,
  RCA4_TYPE_MASK_FILE_LAYOUT = 3,
  RCA4_TYPE_MASK_BLK_LAYOUT = 4,
  RCA4_TYPE_MASK_OBJ_LAYOUT_MIN = 8,
  RCA4_TYPE_MASK_OBJ_LAYOUT_MAX = 9,
  RCA4_TYPE_MASK_OTHER_LAYOUT_MIN = 12,
  RCA4_TYPE_MASK_OTHER_LAYOUT_MAX = 15
};

struct CB_RECALL_ANY4res {
  nfsstat4 crar_status;
};

typedef CB_RECALL_ANY4args CB_RECALLABLE_OBJ_AVAIL4args;

struct CB_RECALLABLE_OBJ_AVAIL4res {
  nfsstat4 croa_status;
};

struct CB_WANTS_CANCELLED4args {
  bool cwca_contended_wants_cancelled;
  bool cwca_resourced_wants_cancelled;
};

struct CB_WANTS_CANCELLED4res {
  nfsstat4 cwcr_status;
};

struct CB_NOTIFY_LOCK4args {
  nfs_fh4 cnla_fh;
  lock_owner4 cnla_lock_owner;
};

struct CB_NOTIFY_LOCK4res {
  nfsstat4 cnlr_status;
};

/* ---- Changes in a delegated directory ---- */

struct CB_NOTIFY4args {
  stateid4 cna_stateid;
  nfs_fh4 cna_fh;
  notify4 cna_changes<>;
};

struct CB_NOTIFY4res {
  nfsstat4 cnr_status;
};

struct notify4 {
  notify_mask4 notify_mask;
  notifylist4 notify_vals; /* A value for each bit that is set */
};

typedef bitmap4 notify_mask4; /* One bit for each notify_type4 */
typedef opaque notifylist4<>;

enum notify_type4 {
  NOTIFY4_CHANGE_CHILD_ATTRS = 0,
  NOTIFY4_CHANGE_DIR_ATTRS = 1,
  NOTIFY4_REMOVE_ENTRY = 2,
  NOTIFY4_ADD_ENTRY = 3,
  NOTIFY4_RENAME_ENTRY = 4,
  NOTIFY4_CHANGE_COOKIE_VERIFIER = 5
};

struct notify_entry4 {
  component4 ne_file;
  fattr4 ne_attrs;
};

struct notify_attr4 {
  notify_entry4 na_changed_entry;
};

struct notify_remove4 {
  notify_entry4 nrm_old_entry;
  nfs_cookie4 nrm_old_entry_cookie;
};

struct notify_add4 {
  notify_remove4 nad_old_entry<1>; /* The entry it replaced */
  notify_entry4 nad_new_entry;
  nfs_cookie4 nad_new_entry_cookie<1>;
  prev_entry4 nad_prev_entry<1>;   /* The entry it comes after */
  bool nad_last_entry;
};

struct prev_entry4 {
  notify_entry4 pe_prev_entry;
  nfs_cookie4 pe_prev_entry_cookie;
};

struct notify_rename4 {
  notify_remove4 nrn_old_entry;
  notify_add4 nrn_new_entry;
};

struct notify_verifier4 {
  verifier4 nv_old_cookieverf;
  verifier4 nv_new_cookieverf;
};

/* ---- Layouts and devices ---- */

struct CB_LAYOUTRECALL4args {
  layouttype4 clora_type;
  layoutiomode4 clora_iomode;
  bool clora_changed; /* The layout is changing, so flush through the metadata server */
  layoutrecall4 clora_recall;
};

enum layoutrecall_type4 {
  LAYOUTRECALL4_FILE = 1,
  LAYOUTRECALL4_FSID = 2,
  LAYOUTRECALL4_ALL = 3
};

union layoutrecall4 switch (layoutrecall_type4 lor_recalltype) {
  case LAYOUTRECALL4_FILE: layoutrecall_file4 lor_layout;
  case LAYOUTRECALL4_FSID: fsid4 lor_fsid;
  case LAYOUTRECALL4_ALL: void;
};

struct layoutrecall_file4 {
  nfs_fh4 lor_fh;
  offset4 lor_offset;
  length4 lor_length;
  stateid4 lor_stateid;
};

struct CB_LAYOUTRECALL4res {
  nfsstat4 clorr_status;
};

struct CB_NOTIFY_DEVICEID4args {
  device_notify4 cnda_changes<>;
};

struct CB_NOTIFY_DEVICEID4res {
  nfsstat4 cndr_status;
};

/* A notify4 whose bits are about devices. */
struct device_notify4 {
  device_notify_mask4 notify_mask;
  notifylist4 notify_vals;
};

typedef bitmap4 device_notify_mask4; /* One bit for each notify_deviceid_type4 */

enum notify_deviceid_type4 {
  NOTIFY_DEVICEID4_CHANGE = 1,
  NOTIFY_DEVICEID4_DELETE = 2
};

struct notify_deviceid_change4 {
  layouttype4 ndc_layouttype;
  deviceid4 ndc_deviceid;
  bool ndc_immediate;
};

struct notify_deviceid_delete4 {
  layouttype4 ndd_layouttype;
  deviceid4 ndd_deviceid;
};

/* ---- Background copies ---- */

struct CB_OFFLOAD4args {
  nfs_fh4 coa_fh;
  stateid4 coa_stateid;
  offload_info4 coa_offload_info;
};

union offload_info4 switch (nfsstat4 coa_status) {
  case NFS4_OK: write_response4 coa_resok4;
  default: length4 coa_bytes_copied; /* How far it got before failing */
};

struct CB_OFFLOAD4res {
  nfsstat4 cor_status;
};
