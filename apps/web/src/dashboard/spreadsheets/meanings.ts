import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { IGNORE, type PlantDocument, routes, type ValueMapping } from '#contracts';
import { screenText } from '../../language/text.js';
import { namedUnits } from '../../language/words.js';
import { useSession } from '../data.js';
import { usePlant } from '../plant-context.js';
import { type Components, componentsOf } from '../plant/controls/component-field.js';

export const valueKindNames = screenText('valueKinds');

const fixed = screenText('valueMeanings');

export interface Catalogue {
  products: PlantDocument['products'];
  /** Products and parts. */
  components: Components;
}

/** A plant may have 50,000 products, so they are fetched only if one is named, and not again at every report. */
export function useCatalogue(isNeeded: boolean): UseQueryResult<Catalogue> {
  const { client } = useSession();
  const { plant } = usePlant();
  return useQuery({
    queryKey: ['catalogue', plant],
    queryFn: async ({ signal }) => {
      const settings = await client.call(routes.getPlant, { plant, signal });
      return { products: settings.products, components: componentsOf(settings) };
    },
    enabled: isNeeded,
    staleTime: 'static',
    gcTime: 0,
  });
}

export type MeaningName = (mapping: Pick<ValueMapping, 'kind' | 'means'>) => string;

/** What the screens call the meanings of these values. */
export function useMeaningName(values: readonly Pick<ValueMapping, 'kind'>[]): MeaningName {
  const { placeName, placeWithId } = usePlant();
  const catalogue = useCatalogue(values.some(({ kind }) => kind === 'product')).data;
  return ({ kind, means }) => {
    if (means === IGNORE) return fixed.ignore;
    if (kind === 'stage') return placeName(placeWithId(means));
    if (kind === 'product') return catalogue?.components.get(means)?.name || means;
    if (kind === 'unit') return namedUnits(Number(means));
    return Object.hasOwn(fixed, means) ? fixed[means as keyof typeof fixed] : means;
  };
}
