import type { PlantDocument, PlantInput } from '#contracts';
import { randomId } from '../../../browser/random-id.js';
import type { IdOf } from './by-place.js';
import { nameOf, type Row } from './rows.js';
import { listIn, optional, slugOf, typed, unlessBlank, unlessEmpty } from './typed.js';

type Stage = PlantDocument['stages'][number];
type Centre = NonNullable<Stage['centres']>[number];

/** What moves between a stage and its only centre. */
interface Capacity {
  capacity: string;
  /** A stored list of capacities. It holds while `capacity` is empty. */
  byPeriod: number[] | undefined;
  machines: string;
}

/** A stage or a centre. */
export interface PlaceRow extends Row, Capacity {
  stored?: Pick<Stage, 'aliases' | 'setups'>;
  id: string;
  name: string;
  aliases: string;
}

export interface StageRow extends PlaceRow {
  span: string;
  rule: Stage['rule'];
  setups: NonNullable<Stage['setups']>;
  /** They stand in place of its capacity and machines. */
  centres: PlaceRow[];
}

const NO_CAPACITY: Capacity = { capacity: '', byPeriod: undefined, machines: '' };

export const capacityOf = ({ capacity, byPeriod, machines }: Capacity): Capacity => ({
  capacity,
  byPeriod,
  machines,
});

const blankPlace = (): PlaceRow => ({ key: randomId(), id: '', name: '', aliases: '', ...NO_CAPACITY });

export const blankStage = (): StageRow => ({
  ...blankPlace(),
  span: '1',
  rule: 'family',
  setups: 'lot',
  centres: [],
});

/** The first centre takes over the stage's capacity. */
export const withNewCentre = (stage: StageRow): StageRow => ({
  ...stage,
  ...NO_CAPACITY,
  centres: [...stage.centres, { ...blankPlace(), ...capacityOf(stage) }],
});

/** Each stage, followed by its centres. */
export const placeRows = (stages: readonly StageRow[]): PlaceRow[] =>
  stages.flatMap((stage) => [stage, ...stage.centres]);

/** A new row's id follows its name until another is typed. Two stages may each have a "Line 1", but not under one id. */
export function renamed(
  stages: readonly StageRow[],
  row: PlaceRow,
  name: string,
): Pick<PlaceRow, 'id' | 'name'> {
  const taken = new Set(placeRows(stages).flatMap(({ key, id }) => (key === row.key ? [] : id)));
  const stage = stages.find(({ centres }) => centres.includes(row));
  const idFor = (text: string): string =>
    stage && slugOf(text) && taken.has(slugOf(text)) ? slugOf(`${stage.id} ${text}`) : slugOf(text);
  return { name, id: !row.stored && row.id === idFor(row.name) ? idFor(name) : row.id };
}

export function placeIds(stages: readonly StageRow[]): IdOf {
  const ids = new Map(placeRows(stages).map(({ key, id }) => [key, id.trim()]));
  return (key) => ids.get(key) ?? key;
}

/** "Stitching", or "Stitching · Line 1", by key. */
export const placeNames = (stages: readonly StageRow[]): Map<string, string> =>
  new Map(
    stages.flatMap((stage) => [
      [stage.key, nameOf(stage)] as const,
      ...stage.centres.map((centre) => [centre.key, `${nameOf(stage)} · ${nameOf(centre)}`] as const),
    ]),
  );

const typedAliases = (stored: PlaceRow['stored']): string => stored?.aliases?.join(', ') ?? '';

const placeRow = (stored: Stage | Centre): PlaceRow => ({
  key: stored.id,
  stored,
  id: stored.id,
  name: typed(stored.name),
  capacity: Array.isArray(stored.capacity) ? '' : typed(stored.capacity),
  byPeriod: Array.isArray(stored.capacity) ? stored.capacity : undefined,
  machines: typed(stored.machines),
  aliases: typedAliases(stored),
});

export const stageRow = (stored: Stage): StageRow => ({
  ...placeRow(stored),
  span: typed(stored.span),
  rule: stored.rule,
  setups: stored.setups ?? 'lot',
  centres: stored.centres?.map(placeRow) ?? [],
});

/** An alias may hold a comma, so those that were kept are taken out before the rest is split. */
function aliasesOf({ aliases, stored }: PlaceRow): string[] | undefined {
  if (aliases === typedAliases(stored)) return stored?.aliases;
  const whole = stored?.aliases?.filter((alias) => /[,;]/.test(alias) && aliases.includes(alias)) ?? [];
  return unlessEmpty([...whole, ...listIn(whole.reduce((rest, alias) => rest.replace(alias, ''), aliases))]);
}

const placeOf = (row: PlaceRow): Centre => ({
  ...row.stored,
  id: row.id.trim(),
  name: unlessBlank(row.name),
  capacity: optional(row.capacity) ?? row.byPeriod!,
  machines: optional(row.machines),
  aliases: aliasesOf(row),
});

export const stageOf = (row: StageRow): PlantInput['stages'][number] => ({
  ...placeOf(row),
  centres: unlessEmpty(row.centres.map(placeOf)),
  span: optional(row.span),
  rule: row.rule,
  setups: row.setups === (row.stored?.setups ?? 'lot') ? row.stored?.setups : row.setups,
});
