import { createReadStream } from 'node:fs';
import { commandText } from './language.js';

const words = commandText('inputFile');

const MEGABYTE = 1024 * 1024;
export const MAX_FILE_BYTES = 256 * MEGABYTE;
/** The YAML parser needs about a hundred times a file's size in memory. */
export const MAX_YAML_BYTES = 16 * MEGABYTE;
const MAX_NESTING = 100;

const CAUSES: Record<string, 'absent' | 'folder' | 'denied' | undefined> = {
  ENOENT: 'absent',
  ENOTDIR: 'absent',
  EISDIR: 'folder',
  EACCES: 'denied',
};

const nameOf = (path: string): string => (path === '-' ? words.standardInput : path);

export async function readBytes(path: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let length = 0;
  try {
    const stream = path === '-' ? process.stdin : createReadStream(path, { highWaterMark: MEGABYTE });
    for await (const chunk of stream as AsyncIterable<Buffer>) {
      length += chunk.length;
      if (length > MAX_FILE_BYTES) throw new Error(words.tooLarge({ limit: MAX_FILE_BYTES / MEGABYTE }));
      chunks.push(chunk);
    }
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    const known = CAUSES[code];
    throw new Error(words.cannotRead({ file: nameOf(path), cause: known ? words[known] : message }), {
      cause: error,
    });
  }
  return Buffer.concat(chunks);
}

/** By the byte order mark, or else by the zero byte that UTF-16 gives a first character from ASCII. */
export function encodingOf([first, second]: Buffer): string {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be';
  return 'utf-8';
}

const placeIn = (file: string, text: string, position: number): string =>
  words.line({ file, line: text.slice(0, position).split('\n').length });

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
    const where = placeIn(nameOf(path), lenient, lenient.indexOf('\ufffd'));
    throw new Error(words.encoding({ where, encoding: encoding.toUpperCase() }), { cause: error });
  }
  if (text.includes('\0')) throw new Error(words.notText({ file: nameOf(path) }));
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
      if (open.at(-1)?.has(key)) throw new Error(words.repeatedKey({ where: placeIn(name, text, at), key }));
      open.at(-1)?.add(key);
    } else if (character === '}' || character === ']') open.pop();
    else if (character === '{' || character === '[') {
      if (open.push(character === '{' ? new Set() : undefined) > MAX_NESTING) {
        throw new Error(words.tooDeep({ where: placeIn(name, text, at), limit: MAX_NESTING }));
      }
    }
  }
}

function jsonFault(text: string, name: string, error: Error): Error {
  const position = /at position (\d+)/.exec(error.message)?.[1];
  const where = position ? placeIn(name, text, Number(position)) : name;
  return new Error(words.notJson({ where, cause: error.message.replace(/ in JSON at position.*/s, '') }));
}

async function parseYaml(text: string, name: string): Promise<unknown> {
  const { LineCounter, parseDocument } = await import('yaml');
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
    const cause = words.yamlCause({ kind: fault.code, cause: fault.message });
    throw new Error(words.notYaml({ where: words.line({ file: name, line }), column: col, cause, near }));
  }
  try {
    const value: unknown = document.toJS({ maxAliasCount: 100_000 });
    // An alias inside its own anchor makes a value without end.
    if (text.includes('*')) JSON.stringify(value);
    return value;
  } catch (error) {
    throw new Error(words.badAlias({ file: name, cause: (error as Error).message.split('\n')[0] }), {
      cause: error,
    });
  }
}

/** Reads one JSON or YAML document, whatever the file is called. */
export async function readDocument(path: string): Promise<unknown> {
  return parseDocumentText(path, await readText(path));
}

export async function parseDocumentText(path: string, text: string): Promise<unknown> {
  const name = nameOf(path);
  if (text.trim() === '') throw new Error(words.empty({ file: name }));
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
      throw new Error(words.tooLargeForYaml({ file: name, limit: MAX_YAML_BYTES / MEGABYTE }), {
        cause: error,
      });
    }
    return parseYaml(text, name);
  }
  checkJsonStructure(text, name);
  return value;
}
