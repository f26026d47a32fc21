import { readFileSync } from 'node:fs';
import { IntlMessageFormat } from 'intl-messageformat';
import { bestLanguage, languages } from './catalogue.js';

const load = async (language) => (await import(`./catalogues/${language}.js`)).default;

const messagesOf = (entry, path = []) =>
  typeof entry === 'string'
    ? [[path.join('.'), entry]]
    : Object.entries(entry).flatMap(([key, inner]) => messagesOf(inner, [...path, key]));

const [TEXT, ARGUMENT, SELECT, PLURAL, POUND] = [0, 1, 5, 6, 7];

function argumentsOf(elements) {
  return elements.flatMap(({ type, value, options = {} }) => {
    if (type === TEXT && /[{}]/.test(value)) throw new Error('an apostrophe hides a brace');
    if (type === TEXT || type === POUND) return [];
    if (![ARGUMENT, SELECT, PLURAL].includes(type))
      throw new Error(`${value} is neither plain, plural nor select`);
    return [value, ...Object.values(options).flatMap((option) => argumentsOf(option.value))];
  });
}

function signatureOf(message) {
  const elements = new IntlMessageFormat(message, 'en', undefined, { ignoreTag: true }).getAst();
  return [...new Set(argumentsOf(elements))].sort().join();
}

function faultsOf(catalogue, english) {
  const [own, wanted] = [catalogue, english].map((each) => new Map(messagesOf(each)));
  const faults = [...own.keys()].filter((key) => !wanted.has(key)).map((key) => `${key} is not in English`);
  for (const [key, message] of wanted) {
    try {
      if (!own.get(key)) faults.push(`${key} is missing`);
      else if (signatureOf(own.get(key)) !== signatureOf(message)) faults.push(`${key} takes other values`);
    } catch (error) {
      faults.push(`${key}: ${error.message}`);
    }
  }
  return faults;
}

test('every file in the folder is a language', () => {
  expect(languages()).toEqual(expect.arrayContaining(['en', 'es', 'pt-BR']));
});

test.each(languages())('%s has every message, well formed and with the same values', async (language) => {
  expect(faultsOf(await load(language), await load('en'))).toEqual([]);
});

// Programs go by the codes, and stored phrases have only the values that their message took then.
test('every released code is still there, and takes no further value', async () => {
  const { server } = await load('en');
  const now = new Map(messagesOf(server).map(([code, message]) => [code, signatureOf(message)]));
  const released = readFileSync(new URL('released-codes.txt', import.meta.url), 'utf8')
    .trim()
    .split('\n');
  const broken = released.filter((line) => {
    const [code, values = ''] = line.split(' ');
    const needed = now.get(code)?.split(',').filter(Boolean);
    return !needed?.every((name) => values.split(',').includes(name));
  });
  expect(broken).toEqual([]);
  const unlisted = [...now]
    .map((entry) => entry.join(' ').trim())
    .filter((line) => !released.some((each) => `${each} `.startsWith(`${line.split(' ')[0]} `)));
  expect(unlisted).toEqual([]);
});

test('a message that is missing, left over, malformed or has other values is found', () => {
  const english = { a: 'A', b: 'B {n}', c: 'C {n}', d: 'D {n}', e: 'E' };
  const other = { b: 'B {m}', c: 'C {n', d: "l'{n}", e: '', f: 'F' };
  expect(faultsOf(other, english)).toEqual([
    'f is not in English',
    'a is missing',
    'b takes other values',
    expect.stringMatching(/^c: /),
    'd: an apostrophe hides a brace',
    'e is missing',
  ]);
});

test.each([
  [[], 'en'],
  [['de', 'fr'], 'en'],
  [['de', 'es-MX', 'en'], 'es'],
  [['en-US', 'pt-BR'], 'en'],
  [['pt'], 'pt-BR'],
  [['PT-pt'], 'pt-BR'],
  [['pt_BR.UTF-8'], 'pt-BR'],
  [['C.UTF-8'], 'en'],
  [['', '__proto__'], 'en'],
])('%j get %s', (wishes, language) => {
  expect(bestLanguage(wishes, ['en', 'es', 'pt-BR'])).toBe(language);
});
