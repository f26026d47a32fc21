// An order is one unit of flow through stages and periods. Only a stage where it has a choice gets columns of its own,
// so the model grows with the sum of the choices and not with their product.
import { each, entryOf, type Builder } from './builder.js';
import { addLoad, type Stay } from './stays.js';

export interface Flow {
  /** By stage and period: the column that is 1 if the stay begins then. A last entry follows the last stage. */
  begins: Map<number, number>[];
  /** By stage: the periods in which the stay may begin if the order starts in period 1. */
  firstBatchBegins: Set<number>[];
  /** By finish period. */
  finishes: Map<number, number>;
}

export interface Passage {
  order: number;
  /** The choices by stage. */
  stays: Stay[][];
  firstStart: number;
  lastFinish: number;
  pinned?: number;
  fits: (stage: number, stay: Stay, from: number) => boolean;
}

type Arc = { stay: Stay; from: number };

/** By stage and the period after the stay: the stays that some start leads to. */
function reachableArcs(
  builder: Builder,
  { stays, firstStart, lastFinish, fits }: Passage,
): Map<number, Arc[]>[] {
  let begins = Array.from({ length: Math.max(0, lastFinish - firstStart + 1) }, (_, at) => firstStart + at);
  return stays.map((choices, stage) => {
    const arcs = new Map<number, Arc[]>();
    for (const from of begins) {
      for (const stay of choices) {
        if (from + stay.span > lastFinish + 1) break;
        builder.spend(1 + stay.span * stay.shares.length);
        if (fits(stage, stay, from)) entryOf(arcs, from + stay.span, () => []).push({ stay, from });
      }
    }
    begins = [...arcs.keys()].sort((a, b) => a - b);
    return arcs;
  });
}

/** Adds an order's columns from its last stage back to its first, and their load to the cells. */
export function addFlow(builder: Builder, passage: Passage): Flow {
  const { order, stays, pinned } = passage;
  const arcs = reachableArcs(builder, passage);
  const finishes = new Map<number, number>();
  for (const next of [...arcs[stays.length - 1].keys()].sort((a, b) => a - b)) {
    const period = next - 1;
    if (period === (pinned ?? period))
      finishes.set(period, builder.column(`x_${order + 1}_${period}`, { kind: 'finish', order, period }));
  }

  const begins = [new Map([...finishes].map(([period, column]) => [period + 1, column]))];
  for (let stage = stays.length - 1; stage >= 0; stage--) {
    const at = `${order + 1}_${stage + 1}`;
    const isRigid = stays[stage].every(({ span }) => span === stays[stage][0].span);
    const beginning = new Map<number, number[]>();
    for (const [next, leaves] of begins[0]) {
      const ending = arcs[stage].get(next) ?? [];
      const columns = ending.map(({ stay, from }) => {
        const { span, centre, shares } = stay;
        const name = `y_${at}_${centre === undefined ? 0 : shares[0].resource.number}_${from}_${next - 1}`;
        const meaning = {
          kind: 'stay',
          order,
          stage,
          from,
          span,
          longerBy: span - stays[stage][0].span,
          centre,
        } as const;
        const column = stays[stage].length === 1 ? leaves : builder.column(name, meaning);
        addLoad(stay, from, column);
        if (isRigid) beginning.set(from, [leaves]);
        else entryOf(beginning, from, () => []).push(column);
        return column;
      });
      if (stays[stage].length > 1)
        builder.exactly(`leaves_${at}_${next - 1}`, [...each(columns, 1), [leaves, -1]], 0);
    }
    const sums = [...beginning].map(([from, columns]): [number, number] => {
      if (columns.length === 1) return [from, columns[0]];
      const sum = builder.column(`b_${at}_${from}`, { kind: 'begin', order, stage, from });
      builder.exactly(`begins_${at}_${from}`, [...each(columns, 1), [sum, -1]], 0);
      return [from, sum];
    });
    begins.unshift(new Map(sums));
  }

  const firstBatchBegins = [new Set([1])];
  arcs.forEach((byNext, stage) => {
    const reached = [...byNext].filter(([, ending]) =>
      ending.some(({ from }) => firstBatchBegins[stage].has(from)),
    );
    firstBatchBegins.push(new Set(reached.map(([next]) => next)));
  });
  return { begins, firstBatchBegins, finishes };
}
