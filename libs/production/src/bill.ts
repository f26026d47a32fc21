import { type Component, type Part, type Plant, productOf } from './plant.js';
import { compareIds, groupBy, sumOf } from './collections.js';
import { atStage, tidy } from './units.js';

/** What one unit of a product takes of a component, at any level of its bill. */
export interface Need {
  component: string;
  kind: 'make' | 'buy';
  quantity: number;
  /** How long before the product's stay it must be at hand, because what it goes into takes time to make. */
  periodsBefore: number;
}

export interface ComponentNeed extends Omit<Need, 'periodsBefore'> {
  name?: string;
  unit: string | null;
}

/** A plant's products and parts as one graph. Shared parts are visited once, however many paths reach them. */
export class Bill {
  private static readonly ofPlant = new WeakMap<Plant, Bill>();
  private readonly explosions = new Map<readonly Component[], Need[]>();
  private readonly below = new Map<string, Need[]>();
  private knownIds: Set<string> | undefined;
  private lastCut: { key: string; bill: Bill } | undefined;

  /** @param leaves made parts that explosions do not go below */
  private constructor(
    private readonly plant: Plant,
    private readonly parts: ReadonlyMap<string, Part> = new Map(plant.parts?.map((part) => [part.id, part])),
    private readonly leaves: ReadonlySet<string> = new Set(),
  ) {}

  static of(plant: Plant): Bill {
    const bill = Bill.ofPlant.get(plant) ?? new Bill(plant);
    Bill.ofPlant.set(plant, bill);
    return bill;
  }

  /** The same bill, whose explosions stop at these made parts. */
  downTo(leaves: readonly string[]): Bill {
    if (leaves.length === 0) return this;
    const key = leaves.join('\n');
    if (this.lastCut?.key !== key)
      this.lastCut = { key, bill: new Bill(this.plant, this.parts, new Set(leaves)) };
    return this.lastCut.bill;
  }

  /** Every product and part, and whatever else a bill names. */
  get ids(): ReadonlySet<string> {
    return (this.knownIds ??= new Set(
      [...this.plant.products, ...this.parts.values()].flatMap(({ id }) => [
        id,
        ...this.componentsOf(id).map((component) => component.id),
      ]),
    ));
  }

  has(id: string): boolean {
    return this.ids.has(id);
  }

  kindOf(id: string): Need['kind'] {
    return this.componentsOf(id).length > 0 || productOf(this.plant, id) ? 'make' : 'buy';
  }

  /** Those at which a product takes components. */
  stagesOf(product: string): string[] {
    return Object.keys(productOf(this.plant, product)?.components ?? {});
  }

  partOf(id: string): Part | undefined {
    return this.parts.get(id);
  }

  componentsOf(id: string): readonly Component[] {
    return (
      this.parts.get(id)?.components ?? Object.values(productOf(this.plant, id)?.components ?? {}).flat()
    );
  }

  /** For one unit of a product at one stage. The bill must have passed `billFaults`. */
  needsAt(product: string | undefined, stage: string): Need[] {
    const direct =
      product === undefined ? undefined : atStage(productOf(this.plant, product)?.components, stage);
    if (!direct) return [];
    const needs = this.explosions.get(direct) ?? this.explode(direct, 0);
    this.explosions.set(direct, needs);
    return needs;
  }

  /** For one unit of a made part, counted back from when that has to be at hand. */
  needsOf(part: string): Need[] {
    const needs =
      this.below.get(part) ?? this.explode(this.componentsOf(part), this.partOf(part)?.leadPeriods ?? 0);
    this.below.set(part, needs);
    return needs;
  }

  /** The same for a quantity, with each component once. */
  totalsAt(product: string | undefined, stage: string, units: number): ComponentNeed[] {
    return [...groupBy(this.needsAt(product, stage), ({ component }) => component)].map(
      ([component, needs]) => {
        const part = this.partOf(component);
        const name = (part ?? productOf(this.plant, component))?.name;
        return {
          component,
          ...(name && { name }),
          kind: needs[0].kind,
          quantity: tidy(units * sumOf(needs, ({ quantity }) => quantity)),
          unit: part?.unit ?? null,
        };
      },
    );
  }

  /** Everything below these components, each after all that it goes into. */
  reachedFrom(direct: readonly Component[]): string[] {
    const finished = new Set<string>();
    const visit = ({ id }: Component): void => {
      if (finished.has(id)) return;
      this.componentsOf(id).forEach(visit);
      finished.add(id);
    };
    direct.forEach(visit);
    return [...finished].reverse();
  }

  private explode(direct: readonly Component[], leadPeriods: number): Need[] {
    const wanted = new Map<string, Map<number, number>>();
    const want = (components: readonly Component[], units: number, periodsBefore: number): void => {
      for (const { id, quantity } of components) {
        const byTime = wanted.get(id) ?? new Map<number, number>();
        wanted.set(id, byTime.set(periodsBefore, (byTime.get(periodsBefore) ?? 0) + quantity * units));
      }
    };
    want(direct, 1, leadPeriods);
    const needs = this.reachedFrom(direct).flatMap((component) => {
      const below = this.leaves.has(component) ? [] : this.componentsOf(component);
      const kind = this.kindOf(component);
      return [...(wanted.get(component) ?? [])].map(([periodsBefore, quantity]): Need => {
        want(below, quantity, periodsBefore + (this.partOf(component)?.leadPeriods ?? 0));
        return { component, kind, quantity, periodsBefore };
      });
    });
    return needs.sort((a, b) => b.kind.localeCompare(a.kind) || compareIds(a.component, b.component));
  }
}
