/*
 * sFlow version 5: what switches and routers send about their traffic, one
 * datagram to UDP port 6343. No code reads it. The hints in these comments say
 * what the opaques hold and how addresses are shown.
 */

union sflow switch (unsigned version) {
case 5: datagram datagram;
};

struct datagram {
  address agent;
  unsigned sub_agent;
  unsigned sequence;
  unsigned uptime_ms;
  sample samples<>;
};

typedef opaque ipv4[4];  /* @show ipv4 */
typedef opaque ipv6[16]; /* @show ipv6 */
typedef opaque mac[6];   /* @show mac */

enum address_family { UNKNOWN = 0, IPV4 = 1, IPV6 = 2 };

union address switch (address_family family) {
case UNKNOWN: void;
case IPV4: ipv4 v4;
case IPV6: ipv6 v6;
};

/*
 * A format is a vendor's number times 4096, plus a number of that vendor's
 * choosing. The standard ones have vendor 0. One with no case stays as bytes.
 */
struct sample {
  unsigned sample_format;
  opaque data<>; /* @holds sample_data by sample_format */
};

union sample_data switch (unsigned format) {
case 1: flow_sample flow;
case 2: counter_sample counters;
case 3: expanded_flow_sample expanded_flow;
case 4: expanded_counter_sample expanded_counters;
};

/* One packet, picked out of every sampling_rate. */
struct flow_sample {
  unsigned sample_sequence;
  unsigned source; /* A type in the top byte, then an index. @show hex */
  unsigned sampling_rate;
  unsigned packets_seen;
  unsigned drops;
  unsigned input;  /* A kind in the top two bits, then an interface. */
  unsigned output;
  flow_record records<>;
};

struct counter_sample {
  unsigned sample_sequence;
  unsigned source; /* @show hex */
  counter_record records<>;
};

/* The expanded samples give a word each to what the plain ones pack into one. */
struct expanded_flow_sample {
  unsigned sample_sequence;
  unsigned source_type;
  unsigned source_index;
  unsigned sampling_rate;
  unsigned packets_seen;
  unsigned drops;
  unsigned input_kind;
  unsigned input;
  unsigned output_kind;
  unsigned output;
  flow_record records<>;
};

struct expanded_counter_sample {
  unsigned sample_sequence;
  unsigned source_type;
  unsigned source_index;
  counter_record records<>;
};

/* Records of a flow sample */

struct flow_record {
  unsigned record_format;
  opaque data<>; /* @holds flow_data by record_format */
};

union flow_data switch (unsigned format) {
case 1: packet_header packet;
case 2: ethernet_frame frame;
case 3: ipv4_packet ip;
case 4: ipv6_packet ip6;
case 1001: switching switching;
case 1002: routing routing;
case 1003: gateway gateway;
case 1004: users users;
case 1005: web_request web;
};

struct packet_header {
  unsigned link_type; /* 1 is Ethernet, 11 IPv4 and 12 IPv6. */
  unsigned frame_length;
  unsigned stripped;
  opaque first_bytes<>;
};

struct ethernet_frame {
  unsigned frame_length;
  mac src_mac;
  mac dst_mac;
  unsigned ether_type; /* @show hex */
};

enum tcp_flag { FIN = 1, SYN = 2, RST = 4, PSH = 8, ACK = 16, URG = 32, ECE = 64, CWR = 128 };

struct ipv4_packet {
  unsigned packet_length;
  unsigned protocol;
  ipv4 src_ip;
  ipv4 dst_ip;
  unsigned src_port;
  unsigned dst_port;
  unsigned tcp_flags; /* @show flags tcp_flag */
  unsigned tos;
};

struct ipv6_packet {
  unsigned packet_length;
  unsigned protocol;
  ipv6 src_ip;
  ipv6 dst_ip;
  unsigned src_port;
  unsigned dst_port;
  unsigned tcp_flags; /* @show flags tcp_flag */
  unsigned priority;
};

struct switching {
  unsigned src_vlan;
  unsigned src_priority;
  unsigned dst_vlan;
  unsigned dst_priority;
};

struct routing {
  address next_hop;
  unsigned src_prefix_length;
  unsigned dst_prefix_length;
};

struct as_segment {
  unsigned segment_type; /* 1 is a set, 2 a sequence. */
  unsigned systems<>;
};

struct gateway {
  address next_hop;
  unsigned own_as;
  unsigned src_as;
  unsigned src_peer_as;
  as_segment dst_as_path<>;
  unsigned communities<>; /* @show hex */
  unsigned local_preference;
};

struct users {
  unsigned src_charset;
  opaque src_user<>; /* @show text */
  unsigned dst_charset;
  opaque dst_user<>; /* @show text */
};

struct web_request {
  unsigned server_side; /* 1 if the source is the server, 2 if the destination is. */
  string url<>;
  string host<>;
};

/* Records of a counter sample */

struct counter_record {
  unsigned record_format;
  opaque data<>; /* @holds counter_data by record_format */
};

union counter_data switch (unsigned format) {
case 1: interface_counters interface;
case 2: ethernet_counters ethernet;
case 5: vlan_counters vlan;
case 1001: processor_load processor;
case 1005: string port_name<>;
};

enum interface_state { ADMIN_UP = 1, LINK_UP = 2 };

struct interface_counters {
  unsigned if_index;
  unsigned if_type;
  unsigned hyper bits_per_second;
  unsigned duplex; /* 1 is full, 2 half, 3 in and 4 out. */
  unsigned state;  /* @show flags interface_state */
  unsigned hyper in_bytes;
  unsigned in_unicast;
  unsigned in_multicast;
  unsigned in_broadcast;
  unsigned in_discards;
  unsigned in_errors;
  unsigned in_unknown_protocol;
  unsigned hyper out_bytes;
  unsigned out_unicast;
  unsigned out_multicast;
  unsigned out_broadcast;
  unsigned out_discards;
  unsigned out_errors;
  unsigned promiscuous;
};

struct ethernet_counters {
  unsigned alignment_errors;
  unsigned checksum_errors;
  unsigned single_collisions;
  unsigned multiple_collisions;
  unsigned sqe_test_errors;
  unsigned deferred;
  unsigned late_collisions;
  unsigned excessive_collisions;
  unsigned mac_transmit_errors;
  unsigned carrier_errors;
  unsigned too_long;
  unsigned mac_receive_errors;
  unsigned symbol_errors;
};

struct vlan_counters {
  unsigned vlan_id;
  unsigned hyper bytes;
  unsigned unicast;
  unsigned multicast;
  unsigned broadcast;
  unsigned discards;
};

/* Loads are in hundredths of a percent. */
struct processor_load {
  int load_5s;
  int load_1m;
  int load_5m;
  unsigned hyper total_memory;
  unsigned hyper free_memory;
};
