import { firstOf, quote } from '#contracts';
import { type Phrase, phrases } from '#language';
import { atStage, type ByStage, type LotSizing, type Plant, resourcesOf } from '#production';
import type { Sheet } from '../read-sheet.js';
import type { SheetRecord } from '../rows/records.js';
import { placeWritten } from '../rows/stage-names.js';
import { overlaid, type RowFault, stagesWithColumn, unlessEmpty } from './verdict.js';

const rowFault = phrases('sheetRow');

/** What an order or a product says of its centres and lots. */
export interface Routing {
  centres?: Record<string, string[]>;
  lotSize?: LotSizing;
}

/** Which of that a sheet has columns for. */
export interface RoutingCoverage {
  centres: readonly string[];
  max: boolean;
  multiple: boolean;
}

const NAMED_CENTRES = 20;

export function routingCoverageOf(sheet: Sheet, { stages }: Plant): RoutingCoverage {
  const has = (field: string): boolean => sheet.columns.some((column) => column.field === field);
  return {
    centres: has('centres') ? stages.map(({ id }) => id) : stagesWithColumn(sheet, 'centres'),
    max: has('lotSize.max'),
    multiple: has('lotSize.multiple'),
  };
}

function notACentre(plant: Plant, name: string, stage: string | undefined): Phrase {
  const known = resourcesOf(plant).flatMap(
    (each) => ((stage ?? each.stage) === each.stage && each.centre) || [],
  );
  const values = { centre: quote(name), known: firstOf(known, NAMED_CENTRES) };
  return stage === undefined
    ? rowFault.unknownCentre(values)
    : rowFault.centreElsewhere({ ...values, stage });
}

/** A centre belongs to one stage, so one cell can list those of several: `line-1; press-2`. */
function centresIn({ values }: SheetRecord, plant: Plant, faults: RowFault[]): Routing['centres'] {
  const byStage = new Map<string, Set<string>>();
  for (const field in values) {
    if (field !== 'centres' && !field.startsWith('centres.')) continue;
    const stage = field.slice('centres.'.length) || undefined;
    const names = String(values[field])
      .split(/[;|]/)
      .flatMap((text) => (placeWritten(plant, text.trim(), stage) ? text : text.split(',')))
      .flatMap((text) => text.trim() || []);
    for (const name of names) {
      const place = placeWritten(plant, name, stage);
      if (place?.centre !== undefined && (stage ?? place.stage) === place.stage)
        byStage.set(place.stage, (byStage.get(place.stage) ?? new Set<string>()).add(place.centre));
      else if (!faults.some((fault) => fault.field === field))
        faults.push({ field, message: notACentre(plant, name, stage) });
    }
  }
  return unlessEmpty(Object.fromEntries([...byStage].map(([stage, ids]) => [stage, [...ids]])));
}

/** Other programs write 0 for a lot size that is not set. */
function lotSizeIn({ values }: SheetRecord, faults: RowFault[]): LotSizing | undefined {
  const [max, multiple] = ['max', 'multiple'].map((name) => Number(values[`lotSize.${name}`] ?? 0));
  if (max !== 0) return multiple === 0 ? { max } : { max, multiple };
  if (multiple !== 0)
    faults.push({ field: 'lotSize.multiple', message: rowFault.multipleAlone({ multiple }) });
  return undefined;
}

export function routingIn(record: SheetRecord, plant: Plant): { routing: Routing; faults: RowFault[] } {
  const faults: RowFault[] = [];
  return {
    routing: { centres: centresIn(record, plant, faults), lotSize: lotSizeIn(record, faults) },
    faults,
  };
}

function isSameChoice(a: ByStage<string[]> = {}, b: ByStage<string[]> = {}): boolean {
  const textOf = (ids: readonly string[] = []): string => [...new Set(ids)].sort().join('\n');
  return Object.keys({ ...a, ...b }).every(
    (stage) => textOf(atStage(a, stage)) === textOf(atStage(b, stage)),
  );
}

/** The fields in which a row differs from what is stored. Null is for one that a blank cell removes. */
export function routingChanges(
  stored: { [Field in keyof Routing]?: Routing[Field] | null },
  row: Routing,
  covered: RoutingCoverage,
): { [Field in keyof Routing]?: Routing[Field] | null } {
  const centres = overlaid(stored.centres ?? undefined, covered.centres, row.centres);
  const max = covered.max ? row.lotSize?.max : stored.lotSize?.max;
  const multiple = max && (covered.multiple ? row.lotSize : stored.lotSize)?.multiple;
  const isSameSize = max === stored.lotSize?.max && multiple === stored.lotSize?.multiple;
  return {
    ...(!isSameChoice(centres, stored.centres ?? undefined) && { centres: unlessEmpty(centres) ?? null }),
    ...(!isSameSize && { lotSize: max === undefined ? null : { max, ...(multiple && { multiple }) } }),
  };
}
