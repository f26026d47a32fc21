import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { type PlantDocument, routes } from '#contracts';
import { useSession } from '../data.js';

export interface StoredPlant {
  document: PlantDocument;
  /** Its ETag, unless a proxy has taken that away. */
  tag: string | null;
}

export function useStoredPlant(plant: string): UseQueryResult<StoredPlant> {
  const { client } = useSession();
  return useQuery({
    queryKey: [routes.getPlant.path, { plant }, 'tagged'],
    queryFn: async ({ signal }) => {
      const response = await client.send(routes.getPlant, { plant, signal });
      return { document: (await response.json()) as PlantDocument, tag: response.headers.get('etag') };
    },
  });
}
