import { createReadStream } from 'node:fs';
import { LineCounter, parseDocument } from 'yaml';

const MEGABYTE = 1024 * 1024;
export const MAX_FILE_BYTES = 256 * MEGABYTE;
/** The YAML parser needs about a hundred times a file's size in memory. */
export const MAX_YAML_BYTES = 16 * MEGABYTE;
const MAX_NESTING = 100;

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

const nameOf = (path: string): string => (path === '-' ? 'standard input' : path);

export async function readBytes(path: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let length = 0;
  try {
    const stream = path === '-' ? process.stdin : createReadStream(path, { highWaterMark: MEGABYTE });
    for await (const chunk of stream as AsyncIterable<Buffer>) {
      length += chunk.length;
      if (length > MAX_FILE_BYTES) throw new Error(`it is over the limit of ${MAX_FILE_BYTES / MEGABYTE} MB`);
      chunks.push(chunk);
    }
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new Error(`Cannot read ${nameOf(path)}: ${CAUSES[code] ?? message}.`, { cause: error });
  }
  return Buffer.concat(chunks);
}

/** By the byte order mark, or else by the zero byte that UTF-16 gives a first character from ASCII. */
function encodingOf([first, second]: Buffer): string {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be';
  return 'utf-8';
}

const lineAt = (text: string, position: number): number => text.slice(0, position).split('\n').length;

/** Reads UTF-8 or UTF-16 text from a file, or from standard input for `-`. Lines end in \n. */
export async function readText(path: string): Promise<string> {
  const bytes = await readBytes(path);
  const encoding = encodingOf(bytes);
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (error) {
    // Guessing a code page could silently change an id.
    const lenient = new TextDecoder(encoding).decode(bytes);
    const line = lineAt(lenient, lenient.indexOf('\ufffd'));
    throw new Error(
      `${nameOf(path)}, line ${line}: this is not ${encoding.toUpperCase()} text. Save the file as UTF-8.`,
      { cause: error },
    );
  }
  if (text.includes('\0')) throw new Error(`${nameOf(path)} is not a text file. Save it as UTF-8.`);
  return text.replace(/^\ufeff+/, '').replace(/\r\n?/g, '\n');
}

/** Refuses what JSON.parse would let through: a key given twice, of which it keeps the last, and deep nesting. */
function checkJsonStructure(text: string, name: string): void {
  const open: (Set<string> | undefined)[] = [];
  let [keyStart, keyEnd] = [0, 0];
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"') {
      for (keyStart = at++; text[at] !== '"'; at++) if (text[at] === '\\') at++;
      keyEnd = at + 1;
    } else if (character === ':') {
      const key = text.slice(keyStart, keyEnd);
      if (open.at(-1)?.has(key))
        throw new Error(`${name}, line ${lineAt(text, at)}: the key ${key} is given twice.`);
      open.at(-1)?.add(key);
    } else if (character === '}' || character === ']') open.pop();
    else if (character === '{' || character === '[') {
      if (open.push(character === '{' ? new Set() : undefined) > MAX_NESTING) {
        throw new Error(`${name}, line ${lineAt(text, at)}: nested deeper than the limit of ${MAX_NESTING}.`);
      }
    }
  }
}

function jsonFault(text: string, name: string, error: Error): Error {
  const position = /at position (\d+)/.exec(error.message)?.[1];
  const where = position ? `${name}, line ${lineAt(text, Number(position))}` : name;
  return new Error(`${where}: not valid JSON: ${error.message.replace(/ in JSON at position.*/s, '')}.`);
}

function parseYaml(text: string, name: string): unknown {
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { lineCounter, prettyErrors: false, merge: true, logLevel: 'error' });
  const [fault] = document.errors;
  if (fault) {
    const { line, col } = lineCounter.linePos(fault.pos[0]);
    const near = JSON.stringify(
      text
        .slice(fault.pos[0] - col + 1)
        .split('\n', 1)[0]
        .slice(Math.max(0, col - 30), col + 30),
    );
    const cause =
      fault.code === 'MULTIPLE_DOCS'
        ? 'A second document starts here; a file may hold only one'
        : fault.message;
    throw new Error(
      `${name}, line ${line}, column ${col}: ${cause}. This is not valid JSON or YAML near ${near}.`,
    );
  }
  try {
    const value: unknown = document.toJS({ maxAliasCount: 100_000 });
    // An alias inside its own anchor makes a value without end.
    if (text.includes('*')) JSON.stringify(value);
    return value;
  } catch (error) {
    throw new Error(`${name}: ${(error as Error).message.split('\n')[0]}.`, { cause: error });
  }
}

/** Reads one JSON or YAML document, whatever the file is called. */
export async function readDocument(path: string): Promise<unknown> {
  return parseDocumentText(path, await readText(path));
}

export function parseDocumentText(path: string, text: string): unknown {
  const name = nameOf(path);
  if (text.trim() === '') throw new Error(`${name} is empty.`);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    const looksLikeJson = /^\s*[[{]/.test(text);
    // As YAML, a // comment or a typographic quote would silently become part of a key.
    const misleadsYaml = looksLikeJson && /^\s*\/[/*]|[,{[]\s*(\/[/*]|[“”])/m.test(text);
    if (misleadsYaml || (looksLikeJson && text.length > MAX_YAML_BYTES))
      throw jsonFault(text, name, error as Error);
    if (text.length > MAX_YAML_BYTES) {
      throw new Error(
        `${name} is over the limit of ${MAX_YAML_BYTES / MEGABYTE} MB for YAML. Save it as JSON.`,
        { cause: error },
      );
    }
    return parseYaml(text, name);
  }
  checkJsonStructure(text, name);
  return value;
}
