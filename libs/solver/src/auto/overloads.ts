import type { Random } from '#random';
import { EPSILON } from '../core/grid.js';
import type { AnnealingState } from './annealing-state.js';
import type { Movers } from './movers.js';
import type { SearchSpace } from './search-space.js';

/** By stage: how many periods before their finish orders work there. Undefined if no order skips a stage. */
function leadsByStage({ instance, orders }: SearchSpace): number[][] | undefined {
  const { stay, offset, minutes, stageCount } = instance;
  const skips = (order: number): boolean => {
    let visited = 1;
    for (let step = stay[order] + 1; step < stay[order + 1]; step++)
      if (offset[step] - offset[step - 1] !== stageCount) visited++;
    return visited < stageCount;
  };
  if (!orders.some(skips)) return undefined;
  const leads = Array.from({ length: stageCount }, () => new Set<number>());
  for (const order of orders) {
    for (let step = stay[order]; step < stay[order + 1]; step++) {
      const lead = stay[order + 1] - 1 - step;
      if (minutes[step] > 0) leads[offset[step] + lead * stageCount].add(lead);
    }
  }
  return leads.map((found) => [...found]);
}

/** For each overloaded cell, a finish period whose batch passes it. */
export class Overloads {
  /** The first `count` entries hold. */
  readonly finishes: Int32Array;
  count = 0;
  private readonly leads: number[][] | undefined;

  constructor(
    private readonly state: AnnealingState,
    private readonly random: Random,
  ) {
    this.finishes = new Int32Array(state.space.instance.room.length);
    this.leads = leadsByStage(state.space);
  }

  find(movers: Movers): void {
    const { stageCount, room, problem } = this.state.space.instance;
    const { free } = this.state;
    this.count = 0;
    for (let stage = stageCount - 1, periodsToGo = 0; stage >= 0 && this.state.broken > 0; stage--) {
      const span = problem.stages[stage].span ?? 1;
      for (let cell = stage, period = 0; cell < room.length; cell += stageCount, period++) {
        if (free[cell] >= -EPSILON) continue;
        const finish = this.leads
          ? this.finishLoading(period, stage, this.leads[stage], movers)
          : period + periodsToGo + (span === 1 ? 0 : this.random.below(span));
        if (movers.memberCount[finish] > 0) this.finishes[this.count++] = finish;
      }
      periodsToGo += span;
    }
  }

  /** Where stages are skipped, several batches share a cell. Draws one with minutes in it, or else gives 0. */
  private finishLoading(period: number, stage: number, leads: number[], movers: Movers): number {
    const { stay, offset, minutes, stageCount, horizon } = this.state.space.instance;
    const { members, memberFrom, memberCount } = movers;
    const first = this.random.below(leads.length);
    for (let turn = 0; turn < leads.length; turn++) {
      const lead = leads[(first + turn) % leads.length];
      const finish = period + lead;
      if (finish > horizon) continue;
      for (let at = memberFrom[finish]; at < memberFrom[finish] + memberCount[finish]; at++) {
        const order = members[at];
        const step = stay[order + 1] - 1 - lead;
        if (step >= stay[order] && offset[step] === stage - lead * stageCount && minutes[step] > 0)
          return finish;
      }
    }
    return 0;
  }
}
