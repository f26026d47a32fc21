import type { Logger } from 'pino';
import type { Settings } from '#settings';

/** The settings and the log of this process, for injection. */
export class Runtime {
  constructor(
    readonly settings: Settings & { databaseUrl: string },
    readonly log: Logger,
  ) {}
}

/** A failed connection to a name with several addresses has no message of its own. */
export function messageOf(error: unknown): string {
  if (error instanceof AggregateError && !error.message) return messageOf(error.errors[0]);
  return error instanceof Error ? error.message : String(error);
}
