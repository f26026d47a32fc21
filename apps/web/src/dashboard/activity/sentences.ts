import type { ActivityEntry, EventActivity, EventData, EventType } from '#contracts';
import { minutes, number } from '../../language/format.js';
import { locale } from '../../language/language.js';
import { screenText } from '../../language/text.js';
import { namedUnits } from '../../language/words.js';
import { roleNames } from '../access/roles.js';
import type { PlantView } from '../plant-context.js';

const text = screenText('activitySentences');
const plantParts = screenText('activityPlantParts');
const tables = screenText('activityTables');

/** No stored text holds NUL, so these mark where a sentence's doer and order stand, in any language. */
export const MARK = '\0';
const who = `${MARK}who${MARK}`;
const order = `${MARK}order${MARK}`;

type Part = keyof typeof plantParts;

const PARTS_OF_FIELDS = new Map<string, Part>([
  ['rollMode', 'calendar'],
  ['periodMinutes', 'calendar'],
  ['locale', 'units'],
  ['unit', 'units'],
  ['decimals', 'units'],
]);

type Happening = { [T in EventType]: { type: T; data: EventData<T> } }[EventType];

const all = (texts: readonly string[]): string => new Intl.ListFormat(locale()).format(texts);

/** Whatever else a plant has, or gets in a later release, is a rule of planning. */
function partsOf(fields: readonly string[]): string {
  const partOf = (field: string): Part =>
    Object.hasOwn(plantParts, field) ? (field as Part) : (PARTS_OF_FIELDS.get(field) ?? 'rules');
  return all([...new Set(fields.map(partOf))].map((part) => plantParts[part]));
}

/** Says what the log's entries are, with names for ids and dates for periods. */
export class Sentences {
  constructor(
    private readonly plant: Pick<PlantView, 'when' | 'placeName' | 'stageName' | 'personName'>,
    private readonly operatorName: (id: string) => string,
  ) {}

  /** The operator that it names, else the token, else the source. */
  doerOf(entry: ActivityEntry): string | null {
    if (!('data' in entry)) return entry.actor;
    const { operator } = entry.data;
    return typeof operator === 'string' ? this.operatorName(operator) : (entry.actor ?? entry.source);
  }

  of(entry: ActivityEntry): string {
    switch (entry.kind) {
      case 'import':
        return text.imported({
          who,
          table: tables[entry.table],
          count: Object.values(entry.rows).reduce((sum, rows) => sum + rows, 0),
        });
      case 'edit':
        return entry.created ? text.created({ who }) : text.edited({ who, parts: partsOf(entry.fields) });
      case 'roll': {
        const values = { when: this.plant.when.short(entry.period), count: entry.releasedLots };
        if (entry.via === 'clock') return text.clockRolled(values);
        return entry.actor === null ? text.someoneRolled(values) : text.rolled({ who, ...values });
      }
      case 'token': {
        const values = {
          name: entry.name,
          role: entry.role === 'terminal' ? text.terminal : roleNames[entry.role],
        };
        if (entry.actor === null) return (entry.revoked ? text.tokenWasRevoked : text.tokenWasMade)(values);
        return (entry.revoked ? text.tokenRevoked : text.tokenMade)({ who, ...values });
      }
      default:
        return this.ofEvent(entry);
    }
  }

  private ofEvent(entry: EventActivity): string {
    const { type, data } = entry as unknown as Happening;
    const units = (quantity: number): string => namedUnits(quantity, entry.unit);
    const place = this.plant.placeName({ stage: entry.stage ?? '', centre: entry.centre ?? undefined });
    switch (type) {
      case 'pbc.order.placed':
        return text.placed({ who, order, units: units(data.quantity), due: this.plant.when.short(data.due) });
      case 'pbc.order.changed':
        if (entry.kind !== 'move') return text.changed({ who, order });
        return data.pinned
          ? text.pinned({ who, order, when: this.plant.when.short(data.pinned) })
          : text.unpinned({ who, order });
      case 'pbc.order.cancelled':
        return text.cancelled({ who, order });
      case 'pbc.order.closed':
        return text.closed({ who, order });
      case 'pbc.order.held':
        return text.held({ who, order });
      case 'pbc.order.resumed':
        return text.resumed({ who, order });
      case 'pbc.order.reopened':
        return text.reopened({ who, order });
      case 'pbc.order.expedited':
        return text.expedited({ who, order });
      case 'pbc.order.split':
        return text.split({ who, order, units: units(data.quantity), into: data.into });
      case 'pbc.work.completed':
        if (!data.scrap) return text.reported({ who, order, place, units: units(data.good) });
        if (!data.good) return text.scrapped({ who, order, place, scrap: units(data.scrap) });
        return text.reportedWithScrap({
          who,
          order,
          place,
          units: units(data.good),
          scrap: units(data.scrap),
        });
      case 'pbc.work.returned':
        return text.sentBack({
          who,
          order,
          place,
          units: units(data.quantity),
          to: this.plant.stageName(data.to),
        });
      case 'pbc.work.moved':
        return text.movedToCentre({ who, order, place, to: this.plant.stageName(data.to) });
      case 'pbc.work.reversed':
        return this.ofUndoing(entry, data.id);
      case 'pbc.capacity.changed': {
        const values = { who, place, minutes: minutes(data.minutes), when: this.plant.when.range(data) };
        return (data.undoes ? text.breakdownTakenBack : text.capacitySet)(values);
      }
      case 'pbc.hours.reported':
        return text.hoursReported({
          who,
          place,
          hours: number(data.minutes / 60),
          when: this.plant.when.short(data.period),
        });
      case 'pbc.person.absent': {
        const values = { who, person: this.plant.personName(data.person), when: this.plant.when.range(data) };
        return (data.withdrawn ? text.absenceWithdrawn : text.absent)(values);
      }
      case 'pbc.stock.counted':
        return text.counted({ who, part: entry.name || data.part, units: units(data.quantity) });
      case 'pbc.stock.received':
        return text.received({ who, part: entry.name || data.part, units: units(data.quantity) });
      case 'pbc.stock.expected': {
        const values = { who, part: entry.name || data.part, receipt: data.receipt };
        return data.quantity === 0
          ? text.purchaseWithdrawn(values)
          : text.expected({ ...values, units: units(data.quantity), due: this.plant.when.short(data.due) });
      }
    }
  }

  private ofUndoing({ undoes, unit }: EventActivity, id: string): string {
    const undone = undoes as Happening | null;
    switch (undone?.type) {
      case 'pbc.work.completed': {
        const { good, stage, centre } = undone.data;
        return text.undidReport({
          who,
          order,
          units: namedUnits(good, unit),
          place: this.plant.stageName(centre ?? stage),
        });
      }
      case 'pbc.work.returned':
        return text.undidReturn({ who, order, units: namedUnits(undone.data.quantity, unit) });
      case 'pbc.order.expedited':
        return text.undidExpediting({ who, order });
      default:
        return text.undidUnknown({ who, id });
    }
  }
}
