import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { useEffect, useRef } from 'react';
import { type Board, type Move, type MoveEffect, routes } from '#contracts';
import { COSTLY, useSession } from '../data.js';
import { usePlant } from '../plant-context.js';

/** Long enough for a drop to find what its hovering asked. */
const KEPT_MS = 3_000;

/** It stays as it was read until the planner acts, since it is what they confirm. */
export function useMoveEffect(move: Move | undefined): UseQueryResult<MoveEffect> {
  const { client } = useSession();
  const { plant } = usePlant();
  return useQuery({
    queryKey: [routes.previewMove.path, plant, move],
    // With no signal, so that a drop takes over the request of its hovering and does not cancel it.
    queryFn: () => client.call(routes.previewMove, { plant, body: move! }),
    enabled: move !== undefined,
    meta: COSTLY.meta,
    staleTime: KEPT_MS,
    gcTime: KEPT_MS,
    refetchOnWindowFocus: false,
  });
}

/** The server's first answer has to load the plant, so it is asked once while the planner is still looking. */
export function useWarmUp({ columns }: Board): void {
  const { client } = useSession();
  const { plant, mayPlan } = usePlant();
  const isWarm = useRef(false);
  const card = columns.flatMap(({ cards }) => cards).find(({ movable }) => movable);
  useEffect(() => {
    if (!mayPlan || !card || isWarm.current) return;
    isWarm.current = true;
    const body = { order: card.order, pinned: card.finishPeriod };
    client.call(routes.previewMove, { plant, body }).catch(() => undefined);
  }, [client, plant, mayPlan, card]);
}
