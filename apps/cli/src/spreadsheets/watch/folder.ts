/** Reading and writing in a folder that other programs, and other machines, use at the same time. */

import { createHash } from 'node:crypto';
import { constants, type Stats } from 'node:fs';
import { open, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { fileLimitOf } from '#contracts';

/** libuv's UV_FS_O_EXLOCK. On Windows, opening with it fails while another program has the file open. */
const ALONE = process.platform === 'win32' ? 0x10000000 : 0;

export interface Content {
  stamp: string;
  modifiedMs: number;
  size: number;
  sha256: string;
  /** None if the file is over the limit. */
  bytes?: Buffer<ArrayBuffer>;
}

export const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException).code ?? '';

/** A copy may keep the size and the time of the file that it replaces, but not its ctime. */
export const stampOf = ({ size, mtimeMs, ctimeMs }: Stats): string => `${size}/${mtimeMs}/${ctimeMs}`;

/** @param isAlone keeps writers out meanwhile, so it is only for a file that seems finished */
export async function readContent(path: string, isAlone: boolean): Promise<Content> {
  const file = await open(path, constants.O_RDONLY | (isAlone ? ALONE : 0));
  try {
    const hash = createHash('sha256');
    const chunks: Buffer[] = [];
    let [size, limit] = [0, 0];
    for await (const chunk of file.createReadStream({
      autoClose: false,
      highWaterMark: 2 ** 20,
    }) as AsyncIterable<Buffer>) {
      hash.update(chunk);
      size += chunk.length;
      limit ||= fileLimitOf(chunk);
      if (size <= limit) chunks.push(chunk);
    }
    const bytes = size <= limit ? Buffer.concat(chunks) : undefined;
    // Afterwards, so that it shows a change during the reading.
    const stats = await file.stat();
    return { stamp: stampOf(stats), modifiedMs: stats.mtimeMs, size, sha256: hash.digest('hex'), bytes };
  } finally {
    await file.close();
  }
}

export async function textIfAny(path: string): Promise<string | undefined> {
  try {
    return await readFile(path, 'utf8');
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return undefined;
    throw error;
  }
}

export function parsedIfJson(text = ''): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** For the holder of the folder's lock. The temporary name is always the same, so kills leave no pile of them. */
export async function writeAtomically(path: string, text: string): Promise<void> {
  const temporary = join(dirname(path), '.pbc-result.tmp');
  await rm(temporary, { force: true });
  try {
    await writeFile(temporary, text, { flag: 'wx', flush: true });
    await rename(temporary, path);
  } finally {
    await rm(temporary, { force: true });
  }
}
