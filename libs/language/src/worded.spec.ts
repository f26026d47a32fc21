import fc from 'fast-check';
import { inLanguage, joined, phraseOf, phrases, say, worded, WordedError } from './index.js';

const field = phrases('field');
const value = phrases('value');
const stored = (record) => JSON.parse(JSON.stringify(record));

test('a stored record is English inside, and leaves in any language with its code', () => {
  const flag = stored({ kind: 'x', ...worded({ message: field.tooBig({ limit: 1234.5 }) }) });
  expect(flag.message).toBe('must be at most 1234.5');
  expect(inLanguage([{ flag }], 'pt-BR')).toStrictEqual([
    { flag: { kind: 'x', message: 'deve ser no máximo 1234,5', code: 'field.tooBig' } },
  ]);
  expect(inLanguage(flag)).toStrictEqual({ kind: 'x', message: flag.message, code: 'field.tooBig' });
});

test('further texts and lists get codes of their own', () => {
  const record = worded({ reason: field.empty, advice: field.missing, notes: [value.list, 'as typed'] });
  expect(inLanguage(record, 'es')).toStrictEqual({
    reason: 'no puede estar vacío',
    code: 'field.empty',
    advice: 'falta',
    adviceCode: 'field.missing',
    notes: ['una lista', 'as typed'],
    noteCodes: ['value.list', 'other'],
  });
});

test('pieces are joined in the language, under the code of the first that has one', () => {
  const whole = joined(['quantity', false, field.notNumber, '', field.butIs({ value: value.list })]);
  expect([whole.code, say(whole, 'pt-BR')]).toEqual([
    'field.notNumber',
    'quantity deve ser um número mas é uma lista',
  ]);
});

test('text that another release stored keeps its English', () => {
  expect(inLanguage({ reason: 'Old.' }, 'es')).toStrictEqual({ reason: 'Old.' });
  expect(phraseOf({ reason: 'Old.' }, 'reason')).toBe('Old.');
  for (const code of ['gone.forGood', 'field.tooBig']) {
    const record = { reason: 'Old.', phrases: { isWorded: true, of: { reason: { code } } } };
    expect(inLanguage(record, 'es')).toStrictEqual({ reason: 'Old.', code });
  }
});

test('an error has its phrase', () => {
  const error = new WordedError(field.empty);
  expect([error.message, say(phraseOf(error, 'message'), 'es')]).toEqual([
    'must not be empty',
    'no puede estar vacío',
  ]);
});

test("users' text is never read as part of a message", () => {
  const typed = fc.oneof(fc.string(), fc.constantFrom('{value}', "'{", '<b>#</b>', '{n, plural, other {#}}'));
  fc.assert(
    fc.property(typed, (text) => {
      expect(say(field.butIs({ value: text }), 'es')).toBe(`pero es ${text}`);
    }),
    { seed: 1 },
  );
});

test("users' records pass through untouched, whatever their keys", () => {
  const key = fc.constantFrom('phrases', 'code', 'reason', 'of', 'isWorded');
  const cell = fc.oneof(key, fc.integer(), fc.array(key), fc.dictionary(key, fc.oneof(key, fc.integer())));
  fc.assert(
    fc.property(fc.dictionary(key, cell), (record) => {
      expect(inLanguage(record, 'es')).toBe(record);
    }),
    { seed: 1, numRuns: 2000 },
  );
});
