/** The file is no capture, is past the limit, or cannot be read. */
export class CaptureError extends Error {
  override name = 'CaptureError';
}
