import {
  keepPreviousData,
  type UseMutationResult,
  useQuery,
  type UseQueryResult,
} from '@tanstack/react-query';
import { IMPORT_ROUTES, type ImportKind, type ImportReport, Refusal } from '#contracts';
import { useLanguage } from '../../language/language.js';
import { useAction, useSession } from '../data.js';
import { usePlant } from '../plant-context.js';
import { queryOf, type Reading } from './reading.js';

/** A copy of the file, so that what is imported is what was previewed, even if it is saved again meanwhile. */
export interface Chosen {
  id: string;
  name: string;
  content: Blob;
}

export interface Source {
  kind: ImportKind;
  file: Chosen;
  /** How many layouts have been forgotten on this page. Each may change how the file is read. */
  forgotten: number;
}

export const hasOtherMissing = (error: unknown): boolean =>
  error instanceof Refusal && error.status === 409 && 'missing' in error.extensions;

export function useImport(
  { kind, file, forgotten }: Source,
  reading: Reading,
): { preview: UseQueryResult<ImportReport>; commit: UseMutationResult<ImportReport, Error, void> } {
  const { client } = useSession();
  const { plant } = usePlant();
  const query = queryOf(reading);
  const send = (more: typeof query, signal?: AbortSignal): Promise<ImportReport> =>
    client.call(IMPORT_ROUTES[kind], { plant, body: file.content, query: { ...query, ...more }, signal });
  const preview = useQuery({
    queryKey: ['preview', file.id, kind, query, useLanguage(), forgotten],
    queryFn: ({ signal }) => send({ dryRun: true }, signal),
    // A live plant must not make the browser send the file again and again.
    staleTime: 'static',
    gcTime: 0,
    placeholderData: keepPreviousData,
  });
  const commit = useAction(async () => {
    try {
      return await send({ confirm: preview.data?.missing?.confirm });
    } catch (error) {
      // The order book has changed, so the counts are as old as the list.
      if (hasOtherMissing(error)) await preview.refetch();
      throw error;
    }
  });
  return { preview, commit };
}
