import type { PlantDocument, PlantInput } from '#contracts';
import { optional, typed } from './typed.js';

const FIGURES = [
  'maxSpan',
  'maxEarliness',
  'maxLateness',
  'moveCost',
  'rollSeconds',
  'replanSeconds',
] as const;

export type PlanningFigure = (typeof FIGURES)[number];

export type PlanningForm = Record<PlanningFigure, string> & Pick<PlantDocument, 'method'>;

export const typedPlanning = (plant: PlantDocument): PlanningForm => ({
  ...(Object.fromEntries(FIGURES.map((name) => [name, typed(plant[name])])) as Record<
    PlanningFigure,
    string
  >),
  method: plant.method,
});

export const planningOf = (form: PlanningForm): Partial<PlantInput> => ({
  ...Object.fromEntries(FIGURES.map((name) => [name, optional(form[name])])),
  method: form.method,
});
