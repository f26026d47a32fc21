import { createHash, randomBytes } from 'node:crypto';
import { createReadStream, createWriteStream } from 'node:fs';
import { rm } from 'node:fs/promises';
import { pipeline as pipe } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGunzip, createGzip } from 'node:zlib';
import { z } from 'zod';
import { phrases, type Text, WordedError } from '#language';
import { renameWhenFree } from '../embedded/files.js';

const text = phrases('backup');

/*
 * A backup is gzipped JSON Lines: a header; then for each table a line that names it, and lines that are each
 * a list of its rows; then the SHA-256 of all the lines before. Every later release must go on reading this.
 */

const FORMAT = 'pbc-backup';
const VERSION = 1;
const LINE_END = 0x0a;
const LONGEST_LINE_BYTES = 256 * 1024 * 1024;

const headerSchema = z.object({
  format: z.literal(FORMAT),
  version: z.int(),
  madeAt: z.string(),
  migrations: z.array(z.string()).min(1),
  plants: z.array(z.string()),
});
const markSchema = z.union([z.object({ table: z.string() }), z.object({ sha256: z.string() })]);

export type BackupHeader = Omit<z.output<typeof headerSchema>, 'format' | 'version'>;

/** Some rows of a table, as the text of a JSON list. They are never parsed, so no value can change on the way. */
export interface Chunk {
  table: string;
  rows: string;
}

export interface WriteOptions {
  signal?: AbortSignal;
  /** Is given the file under its temporary name, and rejects if it is not to be kept. */
  verify?: (file: string) => Promise<unknown>;
}

/** The file appears only once it is whole and on disk. */
export async function writeBackupFile(
  file: string,
  header: BackupHeader,
  chunks: AsyncIterable<Chunk>,
  { signal, verify }: WriteOptions = {},
): Promise<void> {
  async function* lines(): AsyncGenerator<string> {
    const hash = createHash('sha256');
    const line = (json: string): string => (hash.update(`${json}\n`), `${json}\n`);
    yield line(JSON.stringify({ format: FORMAT, version: VERSION, ...header }));
    let current: string | undefined;
    for await (const { table, rows } of chunks) {
      if (table !== current) yield line(JSON.stringify({ table }));
      current = table;
      // In JSON a raw line break can only be white space.
      yield line(rows.replaceAll('\n', ' '));
    }
    yield `${JSON.stringify({ sha256: hash.digest('hex') })}\n`;
  }
  const partial = `${file}.${randomBytes(4).toString('hex')}.partial`;
  try {
    await pipeline(
      lines,
      createGzip(),
      createWriteStream(partial, { flags: 'wx', mode: 0o600, flush: true }),
      { signal },
    );
    await verify?.(partial);
    await renameWhenFree(partial, file);
  } finally {
    await rm(partial, { force: true });
  }
}

const notBackup = (file: string): Error => new WordedError(text.notBackup({ file }));
const damaged = (file: string, why: Text): Error => new WordedError(text.damaged({ file, why }));

async function* linesOf(file: string): AsyncGenerator<string> {
  let [pieces, length]: [Buffer[], number] = [[], 0];
  let isFirst = true;
  try {
    for await (const bytes of pipe(createReadStream(file), createGunzip(), () => undefined)) {
      let rest = bytes as Buffer;
      for (let end = rest.indexOf(LINE_END); end >= 0; end = rest.indexOf(LINE_END)) {
        yield Buffer.concat([...pieces, rest.subarray(0, end)]).toString();
        [pieces, length, rest, isFirst] = [[], 0, rest.subarray(end + 1), false];
      }
      pieces.push(rest);
      if ((length += rest.length) > LONGEST_LINE_BYTES) throw notBackup(file);
    }
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    if (!code.startsWith('Z_'))
      throw new WordedError(text.unreadable({ file, cause: message }), { cause: error });
    throw isFirst && /header/.test(message) ? notBackup(file) : damaged(file, message);
  }
  if (length > 0) throw isFirst ? notBackup(file) : damaged(file, text.unendedLine);
}

function parsed<S extends z.ZodType>(schema: S, line: string): z.output<S> | undefined {
  try {
    return schema.parse(JSON.parse(line));
  } catch {
    return undefined;
  }
}

/** Hands over the chunks as it goes, and rejects at the end unless the whole file was sound. */
export async function readBackupFile(
  file: string,
  take: (chunk: Chunk) => Promise<void> | void = () => undefined,
): Promise<BackupHeader> {
  const hash = createHash('sha256');
  let header: z.output<typeof headerSchema> | undefined;
  let table: string | undefined;
  let isSealed = false;
  for await (const line of linesOf(file)) {
    if (isSealed) throw damaged(file, text.afterChecksum);
    if (!header) {
      header = parsed(headerSchema, line);
      if (!header) throw notBackup(file);
      if (header.version > VERSION) throw new WordedError(text.newer({ file }));
    } else if (table !== undefined && line.startsWith('[')) {
      await take({ table, rows: line });
    } else {
      const mark = parsed(markSchema, line);
      if (!mark) throw damaged(file, text.strangeLine);
      if ('table' in mark) table = mark.table;
      else if (mark.sha256 === hash.copy().digest('hex')) isSealed = true;
      else throw damaged(file, text.wrongChecksum);
    }
    hash.update(`${line}\n`);
  }
  if (!header) throw notBackup(file);
  if (!isSealed) throw damaged(file, text.noChecksum);
  const { madeAt, migrations, plants } = header;
  return { madeAt, migrations, plants };
}
