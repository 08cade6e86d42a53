/** The top bit of a record mark (RFC 5531 section 11); the rest is the fragment's length. */
export const LAST_FRAGMENT = 0x8000_0000;
