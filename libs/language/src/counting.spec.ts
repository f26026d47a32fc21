import { IntlMessageFormat } from 'intl-messageformat';
import { languages } from './catalogue.js';

const [PLURAL, POUND] = [6, 7];

const elementsOf = (message) => new IntlMessageFormat(message, 'en', undefined, { ignoreTag: true }).getAst();

/** The values that a plural counts, and those of them that a `#` writes. */
function countsIn(elements, within = undefined, found = { counted: new Set(), written: new Set() }) {
  for (const { type, value, options = {} } of elements) {
    if (type === POUND) found.written.add(within);
    if (type === PLURAL) found.counted.add(value);
    for (const option of Object.values(options))
      countsIn(option.value, type === PLURAL ? value : within, found);
  }
  return found;
}

/** Only what the English counts must be a number. `#` would write the text `1.200` as 1,2 and `2,5` as NaN. */
function misusesOf(entry, english, path = []) {
  if (typeof entry !== 'string')
    return Object.keys(english).flatMap((key) => misusesOf(entry[key] ?? '', english[key], [...path, key]));
  if (!entry.includes('#')) return [];
  const { counted } = countsIn(elementsOf(english));
  return [...countsIn(elementsOf(entry)).written]
    .filter((name) => !counted.has(name))
    .map((name) => `${path.join('.')}: write {${name}} in place of #`);
}

test.each(languages())('%s writes with # only the values that the English counts', async (language) => {
  const [own, english] = await Promise.all([language, 'en'].map((name) => import(`./catalogues/${name}.js`)));
  expect(misusesOf(own.default, english.default)).toEqual([]);
});

test('a # for a value that may be text is found, and a plural that only chooses a word is not', () => {
  const english = { a: '{n} good', b: '{n} good', c: '{n, plural, other {# good}}' };
  const other = {
    a: '{n, plural, =1 {# boa} other {# boas}}',
    b: '{n} {n, plural, =1 {boa} other {boas}}',
    c: '{n, plural, other {# boas}}',
  };
  expect(misusesOf(other, english)).toEqual(['a: write {n} in place of #']);
});
