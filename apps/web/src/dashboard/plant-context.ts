import type { UseQueryResult } from '@tanstack/react-query';
import { createContext, use } from 'react';
import {
  type PeriodRecord,
  type PlanDocument,
  type PlantDocument,
  type PlantSummary,
  routes,
} from '#contracts';
import type { Names } from '../language/places.js';
import { useApi } from './data.js';
import type { PeriodWords } from './parts/period-words.js';

/** The plant that the dashboard shows. */
export interface PlantView extends Names {
  plant: string;
  summary: PlantSummary;
  mayPlan: boolean;
  /** The address of one of its pages. */
  path: (...segments: string[]) => string;
  when: PeriodWords;
  /** A period's day, if it has one. */
  dayOf: (period: number) => string | undefined;
}

export const RECENT_PERIODS = 30;

export const PlantContext = createContext<PlantView | undefined>(undefined);
export const usePlant = (): PlantView => use(PlantContext)!;

export const usePlan = (plant: string): UseQueryResult<PlanDocument> =>
  useApi(routes.getPlan, { plant, query: { orders: false } });

export const usePeriods = (
  plant: string,
  limit = RECENT_PERIODS,
): UseQueryResult<{ periods: PeriodRecord[] }> => useApi(routes.listPeriods, { plant, query: { limit } });

export const useSettings = (): UseQueryResult<PlantDocument> =>
  useApi(routes.getPlant, { plant: usePlant().plant });
