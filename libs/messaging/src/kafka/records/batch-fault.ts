/** Why the records of a batch cannot be read. Reading them again would not help. */
export type BatchFault =
  | { kind: 'too-large'; limitBytes: number }
  | { kind: 'unknown-codec'; codec: number }
  | { kind: 'unknown-format'; format: number }
  | { kind: 'checksum' }
  | { kind: 'corrupt'; cause: string };

export class UnreadableBatch extends Error {
  constructor(readonly fault: BatchFault) {
    super(`A batch cannot be read: ${fault.kind}`);
  }
}

export const tooLarge = (limitBytes: number): Error => new UnreadableBatch({ kind: 'too-large', limitBytes });
