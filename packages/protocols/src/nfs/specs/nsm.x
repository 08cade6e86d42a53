/*
 * The status monitor, statd: it tells lock managers that a peer has restarted. A host's state
 * number rises at each restart and is odd while the host is up.
 */

program SM_PROG {
  version SM_VERS {
    void SM_NULL(void) = 0;
    sm_stat_res SM_STAT(sm_name) = 1;
    sm_stat_res SM_MON(mon) = 2;   /* Start watching a host */
    sm_stat SM_UNMON(mon_id) = 3;
    sm_stat SM_UNMON_ALL(my_id) = 4;
    void SM_SIMU_CRASH(void) = 5;
    void SM_NOTIFY(stat_chge) = 6; /* From a host that has restarted */
  } = 1;
} = 100024;

const SM_MAXSTRLEN = 1024;

struct sm_name {
  string mon_name<SM_MAXSTRLEN>;
};

struct mon {
  mon_id mon_id;
  opaque priv[16]; /* Handed back with the notification */
};

struct mon_id {
  string mon_name<SM_MAXSTRLEN>; /* The host to watch */
  my_id my_id;                   /* The procedure to call when it restarts */
};

struct my_id {
  string my_name<SM_MAXSTRLEN>;
  int my_prog;
  int my_vers;
  int my_proc;
};

enum sm_res {
  STAT_SUCC = 0, /* The monitor agrees to watch */
  STAT_FAIL = 1  /* The monitor cannot watch this host */
};

struct sm_stat_res {
  sm_res res_stat;
  int state;
};

struct sm_stat {
  int state;
};

struct stat_chge {
  string mon_name<SM_MAXSTRLEN>;
  int state; /* Its new state number */
};
