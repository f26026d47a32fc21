import type { Logger } from 'pino';
import type { Settings } from '#settings';

/** The settings and the log of this process, for injection. */
export class Runtime {
  constructor(
    readonly settings: Settings & { databaseUrl: string },
    readonly log: Logger,
  ) {}
}
