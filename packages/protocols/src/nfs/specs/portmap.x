/*
 * The directory of RPC services on port 111 (RFC 1833). Version 2, the port mapper, deals in port
 * numbers; versions 3 and 4, rpcbind, deal in addresses written as text.
 */

program PMAP_PROG {
  version PMAP_VERS {
    void PMAPPROC_NULL(void) = 0;
    bool PMAPPROC_SET(mapping) = 1;
    bool PMAPPROC_UNSET(mapping) = 2;
    unsigned int PMAPPROC_GETPORT(mapping) = 3; /* 0 means not registered */
    pmaplist PMAPPROC_DUMP(void) = 4;
    call_result PMAPPROC_CALLIT(call_args) = 5;
  } = 2;

  version RPCBVERS {
    void RPCBPROC_NULL(void) = 0;
    bool RPCBPROC_SET(rpcb) = 1;
    bool RPCBPROC_UNSET(rpcb) = 2;
    rpcb_uaddr RPCBPROC_GETADDR(rpcb) = 3; /* Empty means not registered */
    rpcblist_ptr RPCBPROC_DUMP(void) = 4;
    rpcb_rmtcallres RPCBPROC_CALLIT(rpcb_rmtcallargs) = 5;
    rpcb_time RPCBPROC_GETTIME(void) = 6;
    netbuf RPCBPROC_UADDR2TADDR(rpcb_uaddr) = 7;
    rpcb_uaddr RPCBPROC_TADDR2UADDR(netbuf) = 8;
  } = 3;

  version RPCBVERS4 {
    void RPCBPROC4_NULL(void) = 0;
    bool RPCBPROC4_SET(rpcb) = 1;
    bool RPCBPROC4_UNSET(rpcb) = 2;
    rpcb_uaddr RPCBPROC4_GETADDR(rpcb) = 3;
    rpcblist_ptr RPCBPROC4_DUMP(void) = 4;
    rpcb_rmtcallres RPCBPROC4_BCAST(rpcb_rmtcallargs) = 5;
    rpcb_time RPCBPROC4_GETTIME(void) = 6;
    netbuf RPCBPROC4_UADDR2TADDR(rpcb_uaddr) = 7;
    rpcb_uaddr RPCBPROC4_TADDR2UADDR(netbuf) = 8;
    rpcb_uaddr RPCBPROC4_GETVERSADDR(rpcb) = 9; /* Only the very version asked for */
    rpcb_rmtcallres RPCBPROC4_INDIRECT(rpcb_rmtcallargs) = 10;
    rpcb_entry_list_ptr RPCBPROC4_GETADDRLIST(rpcb) = 11;
    rpcb_stat_byvers RPCBPROC4_GETSTAT(void) = 12;
  } = 4;
} = 100000;

/* ---- Version 2 ---- */

struct mapping {
  rpc_program prog;
  unsigned int vers;
  pmap_protocol prot; /* 6 for TCP, 17 for UDP */
  unsigned int port;  /* Ignored in a query */
};

typedef unsigned int pmap_protocol;
typedef pmap_entry *pmaplist;

struct pmap_entry {
  mapping map;
  pmaplist next;
};

/* A call for the port mapper to pass on. */
struct call_args {
  rpc_program prog;
  unsigned int vers;
  unsigned int proc;
  opaque args<>;
};

struct call_result {
  unsigned int port; /* Where the service that answered listens */
  opaque res<>;
};

/* ---- Versions 3 and 4 ---- */

typedef string rpcb_uaddr<>;    /* An IP address, then the two bytes of the port: 10.0.0.1.8.1 */
typedef unsigned int rpcb_time; /* Seconds since 1970 */

struct rpcb {
  rpc_program r_prog;
  unsigned int r_vers;
  string r_netid<>; /* Transport, such as tcp or udp6 */
  rpcb_uaddr r_addr;
  string r_owner<>; /* Who registered the service */
};

typedef rp__list *rpcblist_ptr;

struct rp__list {
  rpcb rpcb_map;
  rpcblist_ptr rpcb_next;
};

struct rpcb_rmtcallargs {
  rpc_program prog;
  unsigned int vers;
  unsigned int proc;
  opaque args<>;
};

struct rpcb_rmtcallres {
  rpcb_uaddr addr;
  opaque results<>;
};

struct netbuf {
  unsigned int maxlen;
  opaque buf<>; /* A socket address as the host keeps it in memory */
};

typedef rpcb_entry_list *rpcb_entry_list_ptr;

struct rpcb_entry_list {
  rpcb_entry rpcb_entry_map;
  rpcb_entry_list_ptr rpcb_entry_next;
};

struct rpcb_entry {
  rpcb_uaddr r_maddr;
  string r_nc_netid<>;
  unsigned int r_nc_semantics; /* 1 datagrams, 2 stream, 3 stream with orderly close, 4 raw */
  string r_nc_protofmly<>;     /* Such as inet */
  string r_nc_proto<>;         /* Such as tcp */
};

/* ---- Statistics ---- */

const RPCBSTAT_HIGHPROC = 13;
const RPCBVERS_STAT = 3;

typedef rpcb_stat rpcb_stat_byvers[RPCBVERS_STAT]; /* For versions 2, 3 and 4 */
typedef int rpcbs_proc[RPCBSTAT_HIGHPROC];

struct rpcb_stat {
  rpcbs_proc info;            /* Calls, by procedure number */
  int setinfo;
  int unsetinfo;
  rpcbs_addrlist *addrinfo;   /* Address look-ups */
  rpcbs_rmtcalllist *rmtinfo; /* Calls passed on */
};

struct rpcbs_addrlist {
  rpc_program prog;
  unsigned int vers;
  int success;
  int failure;
  string netid<>;
  rpcbs_addrlist *next;
};

struct rpcbs_rmtcalllist {
  rpc_program prog;
  unsigned int vers;
  unsigned int proc;
  int success;
  int failure;
  int indirect;
  string netid<>;
  rpcbs_rmtcalllist *next;
};
