import { isEnded } from './ending.js';
import { recordNameOf, roleOf, textNameOf } from './names.js';
import { retryMsAfter, settled } from './settling.js';

test.each([
  ['sheet', undefined, ['a.csv', 'PEDIDOS 2.XLS', 'b.ods', 'c.txt', 'spare.part.csv', 'result.csv']],
  ['unknown', undefined, ['a.dat', 'A1B2C300', 'a.pdf']],
  [
    'other',
    undefined,
    ['~$a.xlsx', '.~lock.a.ods#', '.a.csv', 'a.csv.tmp', 'a.tmp.csv', 'a.csv.PART', 'Thumbs.db'],
  ],
  ['sheet', ['ord(?)*.dat', 'x'], ['ORD(1).DAT', 'ord(2) monday.dat', 'x']],
  ['other', ['ord(?)*.dat'], ['ord1.dat', 'ord(1).data', 'a.csv']],
  [
    'other',
    ['*'],
    [recordNameOf('a.csv'), textNameOf('a.csv'), 'a.csv.result - Copy.txt', 'a.filepart', 'a.csv~'],
  ],
])('names have the role %s under %j: %j', (role, patterns, names) => {
  expect(names.filter((name) => roleOf(name, patterns) !== role)).toEqual([]);
});

const utf16 = (text) => Buffer.from(text, 'utf16le');
const ENCODINGS = {
  'UTF-8': (text) => Buffer.from(`\ufeff${text}`),
  'Windows-1252': (text) => Buffer.from(text, 'latin1'),
  'UTF-16LE': (text) => utf16(`\ufeff${text}`),
  'UTF-16LE without a mark': utf16,
  'UTF-16BE': (text) => utf16(`\ufeff${text}`).swap16(),
  'UTF-32LE': (text) => utf16([...`\ufeff${text}`].map((character) => `${character}\0`).join('')),
};

describe.each(Object.entries(ENCODINGS))('in %s', (_, encode) => {
  test.each(['\n', '\r\n', '\r'])('no cut within a row that ends in %j passes as whole', (lineBreak) => {
    const before = `order;produção;quantity${lineBreak}${`A;boot;1${lineBreak}`.repeat(200)}`;
    const whole = encode(`${before}B;sandália;120${lineBreak}`);
    expect(isEnded(whole)).toBe(true);
    for (
      let length = encode(`${before}B`).length;
      length <= encode(`${before}B;sandália;120`).length;
      length++
    )
      expect([length, isEnded(whole.subarray(0, length))]).toEqual([length, false]);
  });

  test.each([
    ['<html>\n<table>\n<tr><td>120</td></tr>\n', '</table>', '</body></html>'],
    ['<?xml version="1.0"?>\n<ss:Workbook><Table><Row>120</Row>\n', '</Table>', '\n</ss:Workbook>\n'],
    ['Open orders\n<table><tr><td>120\n', '</TABLE>', ''],
    ['From: erp\nMIME-Version: 1.0\n\n--b\n<table><tr><td>120\n', '--b--', '\n'],
  ])('%j needs its end, which no line break stands for', (rows, end, rest) => {
    expect([rows, rows + end + rest].map((text) => isEnded(encode(text)))).toEqual([false, true]);
  });
});

test.each([
  ['a zip file', 'PK\x03\x04\x14\0', true],
  ['an old workbook', '\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1\0', true],
  ['text from DOS', 'order,quantity\r\nA,120\r\n\x1a', true],
  ['a copy that has its size before its content', `order\nA\n${'\0'.repeat(99)}`, false],
  ['an empty file', '', false],
])('%s (%j) is ended: %s', (_, text, expected) => {
  expect(isEnded(Buffer.from(text, 'latin1'))).toBe(expected);
});

test('files settle oldest first, and text that stops within a row takes longer', () => {
  const seen = (name, modifiedMs, sinceMs, isEnded = true) => ({ name, modifiedMs, sinceMs, isEnded });
  const files = [
    seen('cut', 9, 0, false),
    seen('late', 7, 0),
    seen('b10', 2, 0),
    seen('b9', 2, 0),
    seen('slow', 5, 3),
  ];
  const at = (nowMs) =>
    settled(files, nowMs, 10)
      .map(({ name }) => name)
      .join(' ');
  expect([9, 10, 13, 59, 60].map(at)).toEqual([
    '',
    'b9 b10',
    'b9 b10 slow late',
    'b9 b10 slow late',
    'b9 b10 slow late cut',
  ]);
});

test('tries come ever less often, but at least once a minute', () => {
  expect([1, 2, 7, 5_000].map(retryMsAfter)).toEqual([1_000, 2_000, 60_000, 60_000]);
});
