import { IMPORT_ROUTES, type ApiClient, type ImportKind, Refusal, routes } from '#contracts';
import { connectToPlant, NoServer } from '../../connection.js';
import { commandText } from '../../language.js';
import { tooLarge } from '../files.js';
import { type ImportFlags, queryOf } from '../import-flags.js';
import { isAboutFile, questionsIn, refusalLines } from '../reading.js';
import { isEnded } from './ending.js';
import type { Content } from './folder.js';
import type { Outcome, Result } from './result.js';

const text = commandText('importWatch');

/** Waiting may help. It does not with a revoked token or a plant that is not there. */
export const mayPass = (error: unknown): boolean =>
  error instanceof NoServer ||
  (error instanceof Refusal && (error.status >= 500 || [408, 409, 429].includes(error.status)));

/** Sends a watched folder's files to the server. */
export class Sender {
  private plant?: string;

  constructor(
    private readonly kind: ImportKind,
    private readonly flags: ImportFlags,
    private readonly signal: AbortSignal,
  ) {
    this.plant = flags.plant;
  }

  /** So that a wrong plant or token shows at the start, and not with the first file at night. Gives the plant. */
  async check(): Promise<string> {
    const { kind, signal } = this;
    const { client, plant } = await this.connect();
    await client.call(routes.getStatus, { plant, signal });
    const { role } = await client.call(routes.getAccess, { signal });
    const roles: readonly string[] = [
      ...(this.flags.saveAliases ? ['planner'] : IMPORT_ROUTES[kind].roles),
      'admin',
    ];
    if (!roles.includes(role)) throw new Error(text.wrongRole({ role, roles: roles.join(', ') }));
    return plant;
  }

  async send(file: string, content: Content): Promise<Result> {
    const { client, plant } = await this.connect();
    const outcome = await this.outcomeOf(file, content, client, plant);
    const { size, sha256, stamp, modifiedMs } = content;
    const [takenAt, modifiedAt] = [new Date().toISOString(), new Date(modifiedMs).toISOString()];
    return { file, kind: this.kind, plant, takenAt, modifiedAt, size, sha256, stamp, ...outcome };
  }

  /** Anew each time, since a server on this machine may come back on another port. */
  private async connect(): ReturnType<typeof connectToPlant> {
    const connection = await connectToPlant({ ...this.flags, plant: this.plant });
    this.plant = connection.plant;
    return connection;
  }

  private async outcomeOf(
    file: string,
    { bytes }: Content,
    client: ApiClient,
    plant: string,
  ): Promise<Outcome> {
    const { kind, flags, signal } = this;
    if (!bytes) return { outcome: 'refused', reason: tooLarge(file) };
    if (bytes.length > 0 && !flags.unended && !isEnded(bytes))
      return { outcome: 'unended', reason: text.mayBeCutOff };
    try {
      const report = await client.call(IMPORT_ROUTES[kind], {
        plant,
        body: new Blob([bytes]),
        query: queryOf(flags),
        signal,
      });
      return { outcome: report.rejected.length > 0 ? 'partial' : 'imported', report };
    } catch (error) {
      if (!isAboutFile(error)) throw error;
      const questions = questionsIn(error);
      const cause = {
        reason: refusalLines(error).join('\n'),
        code: error.extensions.code as string | undefined,
      };
      return questions.length > 0
        ? { outcome: 'unclear', ...cause, questions }
        : { outcome: 'refused', ...cause };
    }
  }
}
