export const fromHex = (hex) => new Uint8Array(Buffer.from(hex.replace(/\s/g, ''), 'hex'));
export const toHex = (bytes) => Buffer.from(bytes).toString('hex');
export const fromBase64 = (text) => new Uint8Array(Buffer.from(text, 'base64'));
export const toBase64 = (bytes) => Buffer.from(bytes).toString('base64');
