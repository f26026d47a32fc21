import fc from 'fast-check';
import { number } from './format.js';
import { setLanguage } from './language.js';
import { numberFault, shownNumber, typedNumber } from './typed-number.js';

afterEach(() => setLanguage('en'));

it.each([
  ['4.800', 4.8, 4800],
  ['1.000', 1, 1000],
  ['1,000', 1000, 1],
  ['0.125', 0.125, 0.125],
  ['0,125', 0.125, 0.125],
  ['2.5', 2.5, 2.5],
  ['2,5', 2.5, 2.5],
  [' 1.234,5 ', 1234.5, 1234.5],
  ['1 000', 1000, 1000],
  ['-3', -3, -3],
  ['1.2.3', undefined, undefined],
  ['12 pares', undefined, undefined],
  ['1e999', undefined, undefined],
  ['', undefined, undefined],
])('reads "%s" as %s in English and %s in Portuguese', (typed, english, portuguese) => {
  expect(typedNumber(typed)).toBe(english);
  setLanguage('pt-BR');
  expect(typedNumber(typed)).toBe(portuguese);
});

it.each(['en', 'pt-BR'])('reads back whatever a field or a page shows in %s', (language) => {
  setLanguage(language);
  const values = fc.tuple(fc.nat(1e9), fc.nat(6)).map(([digits, places]) => digits / 10 ** places);
  fc.assert(
    fc.property(fc.oneof(values, fc.constant(1e-7)), (value) => {
      expect(typedNumber(shownNumber(String(value)))).toBe(value);
      expect(typedNumber(number(value, 7))).toBe(value);
    }),
    { seed: 1, numRuns: 500 },
  );
});

it.each([
  ['', { isRequired: true }, 'Digite um número.'],
  ['', { min: 1 }, undefined],
  ['mil', {}, '“mil” não é um número. Escreva como em 1.234,5.'],
  ['1.5', { decimals: 0 }, '1,5 não é um número inteiro.'],
  ['1,25', { decimals: 1 }, '1,25 tem mais de 1 casa decimal.'],
  ['0', { min: 0.1 }, '0 é menor que o mínimo, 0,1.'],
  ['1.000', { max: 100 }, '1000 é maior que o máximo, 100.'],
  ['1.000', { min: 1, max: 1000, decimals: 0 }, undefined],
])('says what is wrong with "%s" under %j', (typed, rules, fault) => {
  setLanguage('pt-BR');
  expect(numberFault(typed, rules)).toBe(fault);
});
