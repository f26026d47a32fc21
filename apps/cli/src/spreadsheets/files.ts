import { writeFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { SHEET_LIMITS, type SheetFormat } from '#contracts';
import { readBytes } from '../read-document.js';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EBUSY: 'it is open in another program',
  EPERM: 'it is read-only, or open in another program',
};

export async function readSheetFile(path: string): Promise<Buffer<ArrayBuffer>> {
  const bytes = await readBytes(path);
  if (bytes.length <= SHEET_LIMITS.fileBytes) return bytes as Buffer<ArrayBuffer>;
  throw new Error(
    `${path} is over the limit of ${SHEET_LIMITS.fileBytes / 2 ** 20} MiB. Split it into several files.`,
  );
}

/** By the name's ending. Standard output gets CSV. */
export function formatOf(path: string): SheetFormat {
  const ending = path === '-' ? '.csv' : extname(path).toLowerCase();
  if (ending === '.csv') return 'csv';
  if (ending === '.xlsx') return 'xlsx';
  throw new Error(`--out must end in .xlsx or .csv, or be - for standard output, but is "${path}".`);
}

export async function writeSheetFile(path: string, bytes: Uint8Array): Promise<void> {
  if (path === '-') return void process.stdout.write(bytes);
  try {
    await writeFile(path, bytes);
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new Error(`Cannot write ${path}: ${CAUSES[code] ?? message}.`, { cause: error });
  }
}
