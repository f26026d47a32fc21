import type { PlantDocument, PlantInput } from '#contracts';
import { bankOf } from './form/bank.js';
import { calendarSettingsOf } from './form/calendar.js';
import { floorSettingsOf } from './form/floor.js';
import { partOf } from './form/parts.js';
import { peopleSettingsOf } from './form/people.js';
import { planningOf } from './form/planning.js';
import { productOf } from './form/products.js';
import { placeIds, stageOf } from './form/stages.js';
import { unlessBlank, unlessEmpty } from './form/typed.js';
import type { PlantForm } from './plant-form.js';

/** The plant to store. Settings that the form does not show keep their stored values. */
export function documentOf(form: PlantForm, stored?: PlantDocument): PlantInput {
  const idOf = placeIds(form.stages);
  return {
    ...stored,
    ...calendarSettingsOf(form, idOf, stored),
    ...peopleSettingsOf(form, idOf),
    ...floorSettingsOf(form, stored),
    ...planningOf(form.planning),
    id: form.id.trim(),
    name: unlessBlank(form.name),
    timeZone: form.timeZone,
    locale: form.locale || undefined,
    stages: form.stages.map(stageOf),
    products: form.products.map((row) => productOf(row, idOf)),
    parts: unlessEmpty(form.parts.map(partOf)),
    hoursBank: form.bank && bankOf(form.bank, idOf, stored?.hoursBank),
  };
}
