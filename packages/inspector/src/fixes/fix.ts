import type { XdrType } from '@xdray/codec';
import type { Guess } from '@xdray/codec/guess';
import type { ActiveSpec } from '../active-spec.ts';
import type { View } from '../view.ts';
import type { ProtocolId } from '@xdray/protocols';
import { MISTAKE_NAMES, type Contrast } from '@xdray/teach';

/** Of the fixes that change the bytes. `--fix` takes them, so they never change. */
export const FIX_NAMES = [...MISTAKE_NAMES, 'decode-again', 'fill-with-zeros'] as const;

export type FixName = (typeof FIX_NAMES)[number];

/** A likely cause of a failure, with a repair that has been tried and works. */
export interface Fix {
  readonly kind:
    | 'spec'
    | 'type'
    | 'header'
    | 'records'
    | 'mistake'
    | 'values'
    | 'length'
    | 'cut-short'
    | 'encoded-twice';
  /** A sentence: "The first 4 bytes are a length prefix." */
  readonly cause: string;
  /** For a button: "Skip 4 bytes". Absent when there is nothing to do about it. */
  readonly action?: string;
  readonly view?: Partial<View>;
  /** Bytes to take in place of the present ones. Such a fix has a name. */
  readonly bytes?: Uint8Array;
  readonly name?: FixName;
  /** For a mistake, the first few fields as they were sent and as they should be. */
  readonly contrasts?: readonly Contrast[];
  /** The built-in spec to switch to. */
  readonly protocol?: ProtocolId;
}

/** Bytes that do not decode cleanly. */
export interface Failure {
  readonly activeSpec: ActiveSpec;
  readonly view: View;
  /** The bytes before the view's start, and those from there on. */
  readonly skipped: Uint8Array;
  readonly body: Uint8Array;
}

/** Where a type, and not an RPC header, says how to read the bytes. */
export interface TypedFailure extends Failure {
  readonly type: XdrType | undefined;
  readonly typeIsChosen: boolean;
  /** How many types `fitFor` tries. */
  readonly typeCount: number;
  /** The best type that fits these samples exactly: the present one, or any if that was only guessed. */
  readonly fitFor: (samples: Uint8Array[], only?: XdrType) => Guess | undefined;
}

/** Rewriting and re-reading copy the input several times, and nobody mangles this much by hand. */
export const LARGEST_REWRITTEN = 8 << 20;
