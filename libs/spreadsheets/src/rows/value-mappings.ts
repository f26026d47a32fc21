import {
  IGNORE,
  PRIORITY_MEANINGS,
  quote,
  SHEET_LIMITS,
  STATUS_MEANINGS,
  unescapedInList,
  VALUE_KINDS,
  type ValueKind,
  type ValueMapping,
} from '#contracts';
import { phrases } from '#language';
import type { Plant } from '#production';
import { unreadable } from '../file/grid.js';
import { type Catalogue, loosely } from './catalogue.js';
import { placeWritten } from './stage-names.js';

const text = phrases('sheetValues');

export const mappingKey = (kind: ValueKind, written: string): string => `${kind}:${loosely(written)}`;

/** A meaning as the plant spells it; undefined if it has no such thing. */
function meaningFinder(plant: Plant, catalogue: Catalogue): (mapping: ValueMapping) => string | undefined {
  const isPositive = (means: string): boolean => /^\d+(\.\d+)?$/.test(means) && Number(means) > 0;
  const finders: Record<ValueKind, (means: string) => string | undefined> = {
    stage: (means) => {
      const place = placeWritten(plant, means);
      return place?.centre ?? place?.stage;
    },
    product: (means) => catalogue.find(means),
    status: (means) => STATUS_MEANINGS.find((each) => each === means.toLowerCase()),
    priority: (means) => PRIORITY_MEANINGS.find((each) => each === means.toLowerCase()),
    unit: (means) => (isPositive(means) ? means : undefined),
  };
  return ({ kind, means }) => (means === IGNORE ? IGNORE : finders[kind](means));
}

function parse(pair: string): ValueMapping {
  const [, name, written, means] =
    /^([^:]+):(.+)=([^=]+)$/s.exec(pair)?.map((part) => unescapedInList(part.trim())) ?? [];
  const kind = VALUE_KINDS.find((each) => each === name);
  if (!kind || !written)
    throw unreadable(text.malformed({ pair: quote(pair), kinds: VALUE_KINDS.join(', ') }));
  return { kind, written, means };
}

/** Reads the option `values`, over what is remembered. A meaning that the plant no longer has is forgotten. */
export function valueMappings(
  option: string,
  remembered: readonly ValueMapping[],
  plant: Plant,
  catalogue: Catalogue,
): ValueMapping[] {
  const meaningOf = meaningFinder(plant, catalogue);
  const given = option
    .split(',')
    .filter((pair) => pair.trim() !== '')
    .map(parse)
    .map((mapping) => {
      const means = meaningOf(mapping);
      if (means !== undefined) return { ...mapping, means };
      const { kind, written } = mapping;
      throw unreadable(text.unknownMeaning({ kind, written: quote(written), means: quote(mapping.means) }));
    });
  const all = [...remembered.filter((mapping) => meaningOf(mapping) === mapping.means), ...given];
  const latest = [...new Map(all.map((each) => [mappingKey(each.kind, each.written), each])).values()];
  if (latest.length > SHEET_LIMITS.mappedValues)
    throw unreadable(text.tooMany({ limit: SHEET_LIMITS.mappedValues }));
  return latest;
}
