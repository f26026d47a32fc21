import type { UseQueryResult } from '@tanstack/react-query';
import { type Layout, routes } from '#contracts';
import { COSTLY, useApi } from '../data.js';
import { usePlant } from '../plant-context.js';

/** They are read again after an import, but not at every report from the floor. */
export const useLayouts = (): UseQueryResult<{ layouts: Layout[] }> =>
  useApi(routes.listLayouts, { plant: usePlant().plant }, { meta: COSTLY.meta });
