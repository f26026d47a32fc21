import { type Access, quote, Refusal } from '#contracts';
import { phrases } from '#language';
import { type Place, placeNamed, type Plant, resourceOf } from '#production';
import { attributeOf } from './message.js';

const text = phrases('access');

// What a terminal's token may send. The events are not parsed yet, so that a dead letter keeps the terminal's centre.

/** For each type, the field in which an event of a centre's terminal gets that centre. */
const FLOOR_TYPES = new Map<string, 'centre' | 'stage' | null>([
  ['pbc.work.completed', 'centre'],
  ['pbc.work.returned', 'stage'],
  ['pbc.work.moved', null],
  ['pbc.work.reversed', null],
  ['pbc.capacity.changed', 'centre'],
  ['pbc.hours.reported', 'centre'],
]);

export const isFloorType = (type: string): boolean => FLOOR_TYPES.has(type);

export const dataOf = (event: unknown): unknown => (event as { data?: unknown } | null)?.data;
const centreFieldOf = (event: unknown): string | null | undefined =>
  FLOOR_TYPES.get(attributeOf(event, 'type') ?? '');

export const terminalOf = ({ stage, centre }: Access): Place | undefined =>
  stage === null ? undefined : { stage, centre: centre ?? undefined };

export function refuseOtherTypes(events: readonly unknown[]): void {
  for (const event of events) {
    const type = attributeOf(event, 'type');
    if (type === undefined || isFloorType(type)) continue;
    const allowed = [...FLOOR_TYPES.keys()].join(', ');
    throw new Refusal(403, text.otherEventType({ allowed, type: quote(type) }));
  }
}

/** A stage's terminal that names its stage by id is let in without a look at the plant. */
export const needsPlant = ({ stage, centre }: Place, events: readonly unknown[]): boolean =>
  centre !== undefined || events.some((event) => (attributeOf(dataOf(event), 'stage') ?? stage) !== stage);

export const notThisCentre = (own: string, named: string): Refusal =>
  new Refusal(403, text.otherCentre({ own: quote(own), named: quote(named) }));

/** Its id may since have become another centre's alias, so only the id counts. */
export function refuseLostCentre(plant: Plant, terminal: Place): void {
  const { stage, centre } = terminal;
  if (centre === undefined || resourceOf(plant, terminal)) return;
  throw new Refusal(403, text.lostCentre({ centre: quote(centre), stage }));
}

export function refuseOtherPlaces(plant: Plant, terminal: Place, events: readonly unknown[]): void {
  refuseLostCentre(plant, terminal);
  const { stage, centre } = terminal;
  for (const event of events) {
    const named = attributeOf(dataOf(event), 'stage') ?? stage;
    const place = placeNamed(plant, named);
    if (named !== stage && place?.stage !== stage)
      throw new Refusal(403, text.otherStage({ own: quote(stage), named: quote(named) }));
    if (centre === undefined || !centreFieldOf(event)) continue;
    if ((place?.centre ?? centre) !== centre) throw notThisCentre(centre, named);
    const namedCentre = attributeOf(dataOf(event), 'centre') ?? centre;
    if (placeNamed(plant, namedCentre)?.centre !== centre) throw notThisCentre(centre, namedCentre);
  }
}

/** Without its centre, a terminal's breakdown would stop the whole stage, and it could not undo its own reports. */
export function atCentre(event: unknown, centre: string | undefined): unknown {
  const [field, data] = [centreFieldOf(event), dataOf(event)];
  if (centre === undefined || !field || attributeOf(data, 'stage') === undefined) return event;
  const given = data as Record<string, unknown>;
  const value = field === 'stage' ? centre : (given.centre ?? centre);
  return { ...(event as object), data: { ...given, [field]: value } };
}
