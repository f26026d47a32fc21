import { keepPreviousData } from '@tanstack/react-query';
import { type Board, routes } from '#contracts';
import { COSTLY, useApi } from '../data.js';
import { usePlan, usePlant } from '../plant-context.js';

/** The board without its cards: how late the orders are, and what finishes in each period. It follows the plan, not every report. */
export function useOutlook(periods: number, from?: number): Board | undefined {
  const { plant } = usePlant();
  const revision = usePlan(plant).data?.revision;
  const options = { plant, query: { from, periods, limit: 0 } };
  const queryKey = [routes.getBoard.path, options, revision];
  return useApi(routes.getBoard, options, {
    ...COSTLY,
    queryKey,
    enabled: revision !== undefined,
    placeholderData: keepPreviousData,
  }).data;
}
