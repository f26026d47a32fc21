import {
  QueryCache,
  QueryClient,
  type QueryFilters,
  useMutation,
  type UseMutationResult,
  useQuery,
  useQueryClient,
  type UseQueryOptions,
  type UseQueryResult,
} from '@tanstack/react-query';
import { createContext, use, useEffect } from 'react';
import type { ApiClient, CallOptions, ReplyOf, RouteSpec } from '#contracts';
import { isFinal, isSignedOut, type Session } from '../api/session.js';
import { followPlant } from '../api/stream.js';

/** The rest between two refreshes, so that a busy plant does not keep a dashboard fetching. */
const REST_MS = 700;

/** For questions that take the server real work: they are asked again at intervals, not at every change. */
export const COSTLY = { meta: { isCostly: true }, staleTime: 0, refetchInterval: 10_000, gcTime: 10_000 };
const LIVE: QueryFilters = { predicate: ({ meta }) => !meta?.isCostly };

export const SessionContext = createContext<Session | undefined>(undefined);
export const useSession = (): Session => use(SessionContext)!;

export function newQueryClient(session: Session): QueryClient {
  return new QueryClient({
    queryCache: new QueryCache({ onError: (error) => isSignedOut(error) && session.end(error) }),
    defaultOptions: {
      queries: {
        // A plant's own network may have no internet, which the browser can mistake for being offline.
        networkMode: 'always',
        staleTime: 30_000,
        retry: (failures, error) => failures < 1 && !isFinal(error) && !isSignedOut(error),
      },
      mutations: { networkMode: 'always' },
    },
  });
}

export function apiQuery<R extends RouteSpec>(
  client: ApiClient,
  route: R,
  options: CallOptions<R>,
): UseQueryOptions<ReplyOf<R>> {
  return {
    queryKey: [route.path, options],
    queryFn: ({ signal }) => client.call(route, { ...options, signal }),
  };
}

/** Reads a route, and again whenever the plant changes. */
export function useApi<R extends RouteSpec>(
  route: R,
  options: CallOptions<R>,
  more: Partial<UseQueryOptions<ReplyOf<R>>> = {},
): UseQueryResult<ReplyOf<R>> {
  return useQuery({ ...apiQuery(useSession().client, route, options), ...more });
}

/** Something that a person asks for. Whatever is on the screen is read again afterwards. */
export function useAction<Result, Input = void>(
  action: (client: ApiClient, input: Input) => Promise<Result>,
  onSuccess?: (result: Result) => void,
): UseMutationResult<Result, Error, Input> {
  const { client } = useSession();
  const queries = useQueryClient();
  return useMutation({
    mutationFn: (input: Input) => action(client, input),
    onSuccess,
    onSettled: () => void queries.invalidateQueries(),
  });
}

export function useLiveUpdates(plant: string): void {
  const { client } = useSession();
  const queries = useQueryClient();
  useEffect(() => {
    const life = new AbortController();
    let [isOwed, isRunning] = [false, false];
    const rest = (): Promise<void> => new Promise((resolve) => setTimeout(resolve, REST_MS));
    const refresh = async (isGreeting: boolean): Promise<void> => {
      isOwed = true;
      if (isRunning) return;
      isRunning = true;
      // The greeting only covers the moment before the stream opened, and must not slow the first drawing.
      if (isGreeting) await rest();
      while (isOwed && !life.signal.aborted) {
        isOwed = false;
        // A first read that is under way would be kept, although it may be from before the change.
        await queries.refetchQueries({ ...LIVE, fetchStatus: 'fetching' }, { cancelRefetch: false });
        await queries.invalidateQueries(LIVE);
        await rest();
      }
      isRunning = false;
    };
    followPlant(client, plant, ({ type }) => void refresh(type === 'ready'), life.signal);
    return () => life.abort();
  }, [client, plant, queries]);
}
