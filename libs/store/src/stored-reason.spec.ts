import { inLanguage, phrases } from '#language';
import { reasonAs, reasonToStore, type StoredReason } from './stored-reason.js';

const text = phrases('intake');
const readIn = (language: string, stored: StoredReason) =>
  inLanguage(reasonAs('reason', JSON.parse(JSON.stringify(stored))), language);

test('a stored reason is read in any language', () => {
  const stored = reasonToStore(text.notObject);
  expect(stored.reason).toBe('the event must be one JSON object');
  expect(readIn('es', stored)).toEqual({
    reason: 'el evento debe ser un solo objeto JSON',
    code: 'intake.notObject',
  });
});

test('what PostgreSQL cannot read is replaced at any depth', () => {
  const stored = reasonToStore(text.notApplied({ cause: text.notJson({ cause: 'a\0b\ud800c😀' }) }));
  expect(JSON.stringify(stored)).not.toContain('\\u');
  expect(readIn('pt-BR', stored).reason).toMatch(/válido: a\uFFFDb\uFFFDc😀$/u);
});

test.each([
  ['no phrase', undefined],
  ['an empty column', null],
  ['a message that this release lacks', { code: 'gone.forGood' }],
  ['other values', { code: 'intake.notJson', values: { why: 'x' } }],
])('one with %s stays English, and gets no code', (_, phrase) => {
  expect(readIn('es', { reason: 'as it was', phrase })).toStrictEqual({ reason: 'as it was' });
});
