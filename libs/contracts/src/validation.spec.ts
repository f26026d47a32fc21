import { z } from 'zod';
import { inLanguage } from '#language';
import { check, eventSchema, LIMITS, parseEvent, routes } from './index.js';

/** The messages that schemas and their checks were given, at any depth. */
function ownMessages(value, seen = new Set()): string[] {
  if (typeof value !== 'object' || value === null || seen.has(value)) return [];
  seen.add(value);
  const def = value._zod?.def;
  const own = def?.error?.({});
  return [...(own ? [own] : []), ...Object.values(def ?? value).flatMap((each) => ownMessages(each, seen))];
}

function faultsIn(language: string, result) {
  return inLanguage(result.faults, language);
}

test("every schema's own message is in the catalogue", () => {
  const messages = [...new Set(ownMessages([routes, eventSchema]))];
  const isWorded = (message: string) =>
    !faultsIn(
      'es',
      check(
        z.custom(() => false, message),
        {},
      ),
    )[0].message.includes(message);
  expect(messages).toContain('must not repeat a reason');
  expect(messages.filter((message) => !isWorded(message))).toEqual([]);
});

test.each([
  [
    'schema.nestedTooDeep',
    JSON.parse('['.repeat(40) + ']'.repeat(40)),
    'tiene más de 32 niveles de anidación',
  ],
  ['schema.tooManyBytes', { id: 'x'.repeat(LIMITS.eventBytes) }, 'tiene más de 65536 bytes'],
])(
  "an event that is not read at all is refused with %s, in the reader's language",
  (code, input, message) => {
    expect(faultsIn('es', parseEvent(input))).toEqual([{ field: '', code, message }]);
  },
);
