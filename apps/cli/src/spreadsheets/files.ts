import { writeFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { fileLimitOf, SHEET_LIMITS, type SheetFormat } from '#contracts';
import { commandText } from '../language.js';
import { readBytes } from '../read-document.js';

const text = commandText('sheetFiles');

export const tooLarge = (path: string, limit: number = SHEET_LIMITS.fileBytes): string =>
  text.tooLarge({ path, limit: limit / 2 ** 20 });

export async function readSheetFile(path: string): Promise<Buffer<ArrayBuffer>> {
  const bytes = await readBytes(path);
  if (bytes.length <= fileLimitOf(bytes)) return bytes as Buffer<ArrayBuffer>;
  throw new Error(tooLarge(path, fileLimitOf(bytes)));
}

/** By the name's ending. Standard output gets CSV. */
export function formatOf(path: string): SheetFormat {
  const ending = path === '-' ? '.csv' : extname(path).toLowerCase();
  if (ending === '.csv') return 'csv';
  if (ending === '.xlsx') return 'xlsx';
  throw new Error(text.badEnding({ path }));
}

export async function writeSheetFile(path: string, bytes: Uint8Array): Promise<void> {
  if (path === '-') return void process.stdout.write(bytes);
  try {
    await writeFile(path, bytes);
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new Error(text.unwritable({ path, code, cause: message }), { cause: error });
  }
}
