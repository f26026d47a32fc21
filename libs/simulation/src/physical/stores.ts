import { Bill, EPSILON, type Plant, type Quantity, tidy } from '#production';

/** What is really on the shelves. A part that the stores do not keep never runs out. */
export class Stores {
  private readonly onHand: Map<string, Quantity>;

  constructor(
    private readonly plant: Plant,
    opening: Iterable<readonly [part: string, quantity: Quantity]> = [],
  ) {
    this.onHand = new Map(opening);
  }

  get stock(): ReadonlyMap<string, Quantity> {
    return this.onHand;
  }

  add(part: string, quantity: Quantity): void {
    this.onHand.set(part, tidy((this.onHand.get(part) ?? 0) + quantity));
  }

  /** How many units of a product have their parts for a stage. */
  unitsCovered(product: string | undefined, stage: string): Quantity {
    const units = this.needsAt(product, stage).map(
      ([part, each]) => ((this.onHand.get(part) ?? 0) + 100 * EPSILON) / each,
    );
    return Math.min(...units);
  }

  issue(product: string | undefined, stage: string, units: Quantity): void {
    for (const [part, each] of this.needsAt(product, stage)) this.add(part, -units * each);
  }

  private needsAt(product: string | undefined, stage: string): [part: string, each: Quantity][] {
    if (this.onHand.size === 0) return [];
    return Bill.of(this.plant)
      .totalsAt(product, stage, 1)
      .filter(({ component, quantity }) => this.onHand.has(component) && quantity > 0)
      .map(({ component, quantity }) => [component, quantity]);
  }
}
