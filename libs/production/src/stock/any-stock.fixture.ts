import type { Random } from '#simulation';

const of = (id: string, quantity: number) => ({ id, quantity });

export const PARTS = [
  { id: 'leather', leadPeriods: 2 },
  { id: 'box', leadPeriods: 1, components: [of('card', 0.5), of('leather', 0.01)] },
];

export const BILLS: Record<string, object> = {
  boot: { cut: [of('leather', 1.3)], pack: [of('box', 1)] },
  belt: { cut: [of('leather', 0.7)], sew: [of('card', 2)] },
};

/** The type and data of a stock event. Receipts are few, so that they are replaced and change their part. */
export function anyStockEvent(random: Random, period: number): [string, object] {
  const part = random.pick(['leather', 'leather', 'box', 'card']);
  const receipt = `PO-${random.whole(1, 4)}`;
  const draw = random.unit();
  if (draw < 0.25) return ['stock.counted', { part, quantity: random.whole(0, 120) }];
  if (draw < 0.65)
    return [
      'stock.expected',
      { receipt, part, quantity: 40 * random.whole(0, 4), due: period + random.whole(-1, 4) },
    ];
  return [
    'stock.received',
    { part, quantity: random.whole(1, 40), receipt: random.chance(0.6) ? receipt : undefined },
  ];
}
