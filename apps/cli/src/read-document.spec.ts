import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readDocument } from './read-document.js';

const folder = mkdtempSync(join(tmpdir(), 'pbc-read-'));
afterAll(() => rmSync(folder, { recursive: true }));

function read(content) {
  writeFileSync(join(folder, 'book'), content);
  return readDocument(join(folder, 'book'));
}

describe.each([
  ['JSON', '{\n"id": "pesponto é: \\"{",\n"due": [2]\n}\n'],
  ['YAML', "# a comment\nid: 'pesponto é: \"{'\ndue: [2]\n"],
])('%s', (_, text) => {
  it.each([
    ['as it is', text],
    ['with a byte order mark', `\ufeff${text}`],
    ['with CRLF', text.replaceAll('\n', '\r\n')],
    ['in UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['in UTF-16 with no mark', Buffer.from(text, 'utf16le')],
    ['in big-endian UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
  ])('reads %s', async (_, content) => {
    expect(await read(content)).toEqual({ id: 'pesponto é: "{', due: [2] });
  });
});

it.each([
  [' \n', 'book is empty.'],
  [Buffer.from('a: 1\nb: é', 'latin1'), 'book, line 2: this is not UTF-8 text'],
  ['{"a": 1,\n"a": 2}', 'book, line 2: the key "a" is given twice.'],
  ['a: 1\na: 2', 'book, line 2, column 1: Map keys must be unique.'],
  ['{"a": 1,\n"b": [1', 'book, line 2'],
  ['{"a": 1,\n// why\n"b": 2}', 'book, line 2: not valid JSON'],
  ['a: 1\n---\nb: 2', 'a file may hold only one'],
  ['a: &self [*self]', 'circular'],
  ['['.repeat(200) + ']'.repeat(200), 'nested deeper than the limit of 100'],
])('refuses with line and cause: %#', async (content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});

it('says why a file cannot be read', async () => {
  await expect(readDocument(join(folder, 'absent'))).rejects.toThrow('absent: there is no such file.');
  await expect(readDocument(folder)).rejects.toThrow('it is a folder.');
});
