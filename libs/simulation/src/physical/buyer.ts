import { rounded } from '#contracts';
import { amountOf } from '#desk';
import { type Phrase, phrases } from '#language';
import { Bill, groupBy, type Period, type Plant, type Quantity, sumOf } from '#production';
import type { Random } from '#random';
import type { Happening, NetPurchase } from '../plant-port.js';
import type { Stores } from './stores.js';

const text = phrases('incident');

/** A bought part whose stock is kept. */
export interface StockedPart {
  part: string;
  opening: Quantity;
  /** It is bought in multiples of this. */
  pack: Quantity;
}

interface Delivery {
  receipt: string;
  part: string;
  quantity: Quantity;
  due: Period;
  /** The periods that it will be late. Nobody knows until it is due. */
  delay: number;
}

/** What a morning brings, and a line for each thing out of the ordinary. */
export interface News {
  happenings: Happening[];
  incidents: Phrase[];
}

const DELAY_PERIODS = [1, 3] as const;

const expected = ({ delay, ...data }: Delivery): Happening => ({ type: 'pbc.stock.expected', data });

/** Orders what the plant lacks as soon as that is known, and takes in what the suppliers bring. */
export class Buyer {
  private underWay: Delivery[] = [];
  private receipts = 0;

  /** @param luckOf the same draws for the same part and period, so that no plan changes a supplier's luck */
  constructor(
    private readonly plant: Plant,
    private readonly parts: readonly StockedPart[],
    private readonly stores: Stores,
    private readonly lateChance: number,
    private readonly luckOf: (part: number, period: Period) => Random,
  ) {}

  order(period: Period, purchases: readonly NetPurchase[]): Happening[] {
    const byPart = groupBy(purchases, ({ component }) => component);
    const deliveries = this.parts.flatMap(({ part, pack }, index) => {
      const lacking = sumOf(byPart.get(part) ?? [], ({ quantity }) => quantity);
      const quantity = Math.ceil(lacking / pack - 1e-9) * pack;
      if (quantity <= 0) return [];
      const luck = this.luckOf(index, period);
      const due = period + Math.max(1, Bill.of(this.plant).partOf(part)?.leadPeriods ?? 0);
      const delay = luck.chance(this.lateChance) ? luck.whole(...DELAY_PERIODS) : 0;
      return { receipt: `PO-${++this.receipts}`, part, quantity, due, delay };
    });
    this.underWay.push(...deliveries);
    return deliveries.map(expected);
  }

  /** What is due arrives as the period starts, or its supplier gives a new date. */
  receive(period: Period): News {
    const news: News = { happenings: [], incidents: [] };
    for (const delivery of this.underWay.filter(({ due }) => due <= period)) {
      const { receipt, part, quantity, delay } = delivery;
      if (delay === 0) {
        this.stores.add(part, quantity);
        news.happenings.push({ type: 'pbc.stock.received', data: { receipt, part, quantity } });
        continue;
      }
      [delivery.due, delivery.delay] = [period + delay, 0];
      const amount = amountOf(this.plant, { part, quantity: rounded(quantity) });
      news.happenings.push(expected(delivery));
      news.incidents.push(text.lateDelivery({ receipt, amount, periods: delay }));
    }
    this.underWay = this.underWay.filter(({ due }) => due > period);
    return news;
  }
}
