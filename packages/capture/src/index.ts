export { CaptureError } from './capture-error.ts';
export { isCapture } from './file/formats.ts';
export { locatePayload } from './packet/locate-payload.ts';
export { refitPacket } from './packet/refit-packet.ts';
export { readMessage } from './read-message.ts';
export { looksLikeRpc } from './rpc/header.ts';
export { scanCapture } from './scan-capture.ts';
export type * from './types.ts';
