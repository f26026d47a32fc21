import { assembleRelease, type Item, itemsOf, type PbcEvent, type Release } from '#contracts';
import {
  atStage,
  type ByStage,
  type CapacityChange,
  capacityOf,
  groupBy,
  type Minutes,
  type Period,
  type Plant,
  type Quantity,
  type Resource,
  resourceIdOf,
  resourcesAt,
  sumOf,
  usualCapacity,
} from '#production';
import { type NetPurchase, OfflinePlant, type PlantPort, Stores } from '#simulation';
import type { SolveOptions } from '#solver';
import { type Loaded, placePeople, shareList } from './foreman.js';

/** Summed capacity, a set-up for each lot, and workers who can go anywhere. It keeps the lot sizes. */
function pooledModelOf(plant: Plant, setupShares: ByStage<number>): Plant {
  const { stages, products, polyvalent } = plant;
  return {
    ...plant,
    stages: stages.map((stage) => {
      const { centres, machines, setups, ...rest } = stage;
      return { ...rest, capacity: usualCapacity(stage) };
    }),
    products: products.map(({ centres, setupMinutes = {}, ...product }) => ({
      ...product,
      setupMinutes: Object.fromEntries(
        Object.entries(setupMinutes).map(([stage, minutes]) => [
          stage,
          minutes * (atStage(setupShares, stage) ?? 1),
        ]),
      ),
    })),
    polyvalent: polyvalent && {
      workers: polyvalent.people?.length ?? polyvalent.workers,
      minutesPerWorker: polyvalent.minutesPerWorker,
    },
  };
}

const lotKey = (stage: string, { order, lot }: { order: string; lot?: number }): string =>
  `${stage}/${lot}/${order}`;

/**
 * A planner that knows a plant only as pooled stages, and the people between it and the floor: a foreman who shares
 * out its lists and the pool, and a buyer who nets its gross needs. To the floor it looks like the full plant.
 */
export class PooledPlant implements PlantPort {
  readonly offline: OfflinePlant;
  private readonly breakdowns: CapacityChange[] = [];
  private readonly absentThrough = new Map<string, Period>();
  private readonly products = new Map<string, string | undefined>();
  private readonly begunAt = new Map<string, string>();
  /** What is on hand or has been ordered. */
  private readonly bought: Stores;
  private readonly receipts = new Set<string>();
  /** By resource, once the period's absences are known. */
  private people: Map<string, string[]> | undefined;

  /** @param setupShares the part of each lot's set-up that the planner allows for, if not all */
  constructor(
    private readonly plant: Plant,
    solveOptions: SolveOptions,
    setupShares: ByStage<number>,
  ) {
    this.offline = new OfflinePlant(pooledModelOf(plant, setupShares), solveOptions);
    this.bought = new Stores(plant);
  }

  send(events: readonly PbcEvent[]): Promise<void> {
    return this.offline.send(events.flatMap((event) => this.asPooled(event)));
  }

  roll(): Promise<number> {
    this.people = undefined;
    return this.offline.roll();
  }

  async release(stage: string): Promise<Release> {
    const pooled = await this.offline.release(stage);
    const people = (this.people ??= await this.placePeople(pooled.period));
    const loaded = this.shared(pooled);
    const heads = loaded.map(({ resource: { id }, capacity }) => {
      const own = people.get(id) ?? [];
      return { centre: id, capacityMinutes: capacity, people: own, workers: own.length, bankMinutes: 0 };
    });
    if (loaded[0].resource.centre === undefined) return { ...pooled, ...heads[0], centre: undefined };
    const items = loaded.flatMap(({ resource: { centre }, items }) =>
      items.map((item): Item => ({ ...item, centre })),
    );
    return assembleRelease({ ...pooled, centres: heads }, items);
  }

  async purchases(): Promise<NetPurchase[]> {
    const gross = groupBy(await this.offline.purchases(), ({ component }) => component);
    return [...gross].map(([component, lines]) => {
      const covered: Quantity = this.bought.stock.get(component) ?? 0;
      return { component, quantity: Math.max(0, sumOf(lines, ({ quantity }) => quantity) - covered) };
    });
  }

  private capacityIn(resource: Resource, period: Period): Minutes {
    return capacityOf({ plant: this.plant, timeline: this.offline.state.timeline }, this.breakdowns)(
      resource,
      period,
    );
  }

  private shared(release: Release): Loaded[] {
    const { stage, period } = release;
    const centres = resourcesAt(this.plant, stage).map((resource) => ({
      resource,
      capacity: this.capacityIn(resource, period),
    }));
    return shareList(this.plant, centres, itemsOf(release), period, (item) =>
      this.begunAt.get(lotKey(stage, item)),
    );
  }

  private async placePeople(period: Period): Promise<Map<string, string[]>> {
    const { stages, polyvalent } = this.plant;
    const releases = await Promise.all(stages.map(({ id }) => this.offline.release(id)));
    const present = polyvalent?.people?.filter(({ id }) => period > (this.absentThrough.get(id) ?? 0)) ?? [];
    return placePeople(
      this.plant,
      present,
      releases.flatMap((release) => this.shared(release)),
    );
  }

  /** Notes an event, and returns what the planner can be told of it. */
  private asPooled(event: PbcEvent): PbcEvent[] {
    switch (event.type) {
      case 'pbc.order.placed':
        this.products.set(event.data.order, event.data.product);
        return [event];
      case 'pbc.work.completed': {
        const { centre, ...data } = event.data;
        this.begunAt.set(lotKey(data.stage, data), resourceIdOf(event.data));
        this.bought.issue(this.products.get(data.order), data.stage, data.good + (data.scrap ?? 0));
        return [{ ...event, data }];
      }
      case 'pbc.capacity.changed':
        return this.breakdownAsPooled(event);
      case 'pbc.person.absent':
        this.absentThrough.set(event.data.person, Number(event.data.to));
        this.people = undefined;
        return [];
      case 'pbc.stock.counted':
        this.bought.add(event.data.part, event.data.quantity);
        return [];
      case 'pbc.stock.expected':
        if (!this.receipts.has(event.data.receipt)) this.bought.add(event.data.part, event.data.quantity);
        this.receipts.add(event.data.receipt);
        return [];
      case 'pbc.stock.received':
        return [];
      default:
        return [event];
    }
  }

  /** The planner hears what the whole stage has left in each period. */
  private breakdownAsPooled(event: Extract<PbcEvent, { type: 'pbc.capacity.changed' }>): PbcEvent[] {
    const { stage } = event.data;
    const [from, to] = [Number(event.data.from), Number(event.data.to)];
    this.breakdowns.push({ ...event.data, from, to });
    return Array.from({ length: to - from + 1 }, (_, index) => {
      const period = from + index;
      const minutes = sumOf(resourcesAt(this.plant, stage), (resource) => this.capacityIn(resource, period));
      return { ...event, id: `${event.id}/${period}`, data: { stage, from: period, to: period, minutes } };
    });
  }
}
