import type { PlantDocument, PlantInput } from '#contracts';
import { type QuantityRules, rulesOf, typedRules } from './quantity-rules.js';
import { optional, typed, unlessEmpty } from './typed.js';

export const REASON_KINDS = ['scrap', 'breakdown'] as const;

export interface FloorForm {
  rules: QuantityRules;
  flow: NonNullable<PlantDocument['flow']>;
  marksDormant: boolean;
  dormantAfter: string;
  reasons: Record<(typeof REASON_KINDS)[number], string[]>;
}

export const floorFormOf = (plant: PlantDocument): FloorForm => ({
  rules: typedRules(plant),
  flow: plant.flow ?? 'fixed',
  marksDormant: plant.dormantAfter !== null,
  dormantAfter: typed(plant.dormantAfter),
  reasons: { scrap: plant.reasons?.scrap ?? [], breakdown: plant.reasons?.breakdown ?? [] },
});

export function floorSettingsOf(form: FloorForm, stored?: PlantDocument): Partial<PlantInput> {
  const [scrap, breakdown] = REASON_KINDS.map((kind) =>
    unlessEmpty([...new Set(form.reasons[kind].map((reason) => reason.trim()).filter(Boolean))]),
  );
  return {
    ...rulesOf(form.rules, stored),
    flow: form.flow === (stored?.flow ?? 'fixed') ? stored?.flow : form.flow,
    dormantAfter: form.marksDormant ? optional(form.dormantAfter) : null,
    reasons: (scrap ?? breakdown) && { scrap, breakdown },
  };
}
