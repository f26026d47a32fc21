/** Why a job got no reply. */
export type ThreadFailure =
  | { kind: 'full'; mostJobs: number }
  | { kind: 'closed' }
  | { kind: 'overran' }
  | { kind: 'outOfMemory'; error: Error }
  | { kind: 'crashed'; error: Error }
  | { kind: 'exited'; code: number };

const isError = (thrown: unknown): thrown is Error =>
  typeof thrown === 'object' && thrown !== null && 'message' in thrown;

/** A thread may throw anything, even `null`. */
export function failureOf(thrown: unknown): ThreadFailure {
  const error: NodeJS.ErrnoException = isError(thrown) ? thrown : new Error(String(thrown));
  return { kind: error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? 'outOfMemory' : 'crashed', error };
}

function describe(failure: ThreadFailure): string {
  switch (failure.kind) {
    case 'full':
      return `The pool already has its limit of ${failure.mostJobs} jobs.`;
    case 'closed':
      return 'The pool is closed.';
    case 'overran':
      return 'The thread overran its time limit.';
    case 'outOfMemory':
      return 'The thread ran out of memory.';
    case 'crashed':
      return `The thread crashed: ${failure.error.message}`;
    case 'exited':
      return `The thread stopped with code ${failure.code}.`;
  }
}

/** Each user of a pool turns `failure` into words for its own readers. */
export class ThreadError extends Error {
  override readonly name = 'ThreadError';

  constructor(readonly failure: ThreadFailure) {
    super(describe(failure));
  }
}
