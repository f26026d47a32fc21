import { type PlantDocument, plantSchema } from '#contracts';
import { type BankForm, typedBank } from './form/bank.js';
import { type CalendarForm, calendarFormOf } from './form/calendar.js';
import { type FloorForm, floorFormOf } from './form/floor.js';
import { type BillsForm, partRow } from './form/parts.js';
import { type PeopleForm, peopleFormOf } from './form/people.js';
import { type PlanningForm, typedPlanning } from './form/planning.js';
import { productRow } from './form/products.js';
import { blankStage, type StageRow, stageRow } from './form/stages.js';
import { typed } from './form/typed.js';

/** A plant as it is typed. Each section's part of it, there and back, is in `form/`. */
export interface PlantForm extends CalendarForm, BillsForm, PeopleForm, FloorForm {
  id: string;
  name: string;
  timeZone: string;
  locale: string;
  stages: StageRow[];
  bank: BankForm | undefined;
  planning: PlanningForm;
}

export interface SectionProps {
  form: PlantForm;
  onChange: (changes: Partial<PlantForm>) => void;
  isNew: boolean;
}

export const formOf = (plant: PlantDocument): PlantForm => ({
  id: typed(plant.id),
  name: typed(plant.name),
  timeZone: plant.timeZone,
  locale: typed(plant.locale),
  stages: plant.stages.map(stageRow),
  products: plant.products.map(productRow),
  parts: plant.parts?.map(partRow) ?? [],
  bank: plant.hoursBank && typedBank(plant.hoursBank),
  planning: typedPlanning(plant),
  ...calendarFormOf(plant),
  ...peopleFormOf(plant),
  ...floorFormOf(plant),
});

export const blankPlant = (timeZone: string, locale: string): PlantForm => ({
  // The schema knows the defaults, and needs a stage to give them.
  ...formOf(plantSchema.parse({ stages: [{ id: 'any', capacity: 0 }] })),
  timeZone,
  locale,
  stages: [blankStage(), blankStage()],
  period: 'day',
});
