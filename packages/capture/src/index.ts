export { u32 } from './bytes.ts';
export { CaptureError } from './capture-error.ts';
export { copyChunk, subChunk, ZEROS, type Chunk } from './chunk.ts';
export { isCapture } from './file/formats.ts';
export { mergeCaptures } from './file/merge.ts';
export { createFramer, NO_FRAMER, type Framing, type StartTest } from './framing/create-framer.ts';
export type * from './framing/framer.ts';
export { RecordSplitter, type RecordFormat } from './framing/record-splitter.ts';
export {
  LAST_FRAGMENT,
  MARK_LENGTH,
  MAX_FOUND_LENGTH,
  MAX_MESSAGE_LENGTH,
  RECORD_MARKS,
  type Measure,
  type Verdict,
} from './framing/stream-format.ts';
export { locatePayload } from './packet/locate-payload.ts';
export { refitPacket } from './packet/refit-packet.ts';
export { readMessage, wireReader } from './read-message.ts';
export { RecentMap } from './recent-map.ts';
export { scanCapture } from './scan-capture.ts';
export { splitSample, type SplitSample } from './survey/split-sample.ts';
export { surveyFlows } from './survey/survey-flows.ts';
export type * from './survey/types.ts';
export { joinChunks, type Payload } from './transport/payload.ts';
export { reversed } from './transport/route.ts';
export type * from './types.ts';
