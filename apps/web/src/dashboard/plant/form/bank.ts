import type { PlantDocument } from '#contracts';
import { type ByPlace, type IdOf, numbersOf, typedByPlace } from './by-place.js';
import { optional, required, typed } from './typed.js';

type Bank = PlantDocument['hoursBank'];

export interface BankForm extends Record<'maxPerPeriod' | 'settleEvery' | 'overtime', string> {
  opening: ByPlace;
  buildAhead: boolean | undefined;
}

export const typedBank = (bank: Bank): BankForm => ({
  maxPerPeriod: typed(bank?.maxPerPeriod),
  settleEvery: typed(bank?.settleEvery),
  overtime: typed(bank?.overtime),
  opening: typedByPlace(bank?.opening),
  buildAhead: bank?.buildAhead,
});

export const bankOf = (form: BankForm, idOf: IdOf, stored: Bank): Bank => ({
  ...stored,
  maxPerPeriod: required(form.maxPerPeriod),
  settleEvery: optional(form.settleEvery),
  overtime: optional(form.overtime),
  opening: numbersOf(form.opening, idOf),
  buildAhead: form.buildAhead,
});
