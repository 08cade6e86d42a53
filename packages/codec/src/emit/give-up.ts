/** Far less than any call stack holds, and far more than real data needs. */
export const MOST_DEPTH = 128;

/** Made once, since a stack trace would cost more than the second attempt. */
export const GIVE_UP = new Error('This value needs the general path');
