import { atStage } from '../../lookup.js';
import type { Problem, ProblemOrder, ProblemStage } from '../../model.js';
import type { Resource } from './visits.js';

export const NO_FAMILY = -1;
export const NO_CENTRE = -1;

/** Finds the resources that may do a task. Tasks with the same choices share one array. */
class ChoiceFinder {
  readonly indexes: Map<string, number>;
  /** By resource, and by stage. */
  readonly alone: Int32Array[];
  readonly all: Int32Array[];
  private readonly known = new Map<string, Int32Array>();

  constructor(
    { stages }: Problem,
    private readonly resources: Resource[],
  ) {
    this.indexes = new Map(resources.map(({ id }, index) => [id, index]));
    this.alone = resources.map((_, index) => Int32Array.of(index));
    this.all = stages.map((_, stage) =>
      Int32Array.from(resources.keys()).filter((at) => resources[at].stage === stage),
    );
  }

  among(stage: number, allowed: string[] | undefined): Int32Array {
    if (!allowed) return this.all[stage];
    let key = `${stage}`;
    for (const id of allowed) key += ` ${this.indexes.get(id)}`;
    const choices =
      this.known.get(key) ?? this.all[stage].filter((at) => allowed.includes(this.resources[at].id));
    this.known.set(key, choices);
    return choices;
  }
}

/** Collects the tasks of one visit after another. */
export class TaskList {
  readonly taskMinutes: number[] = [];
  readonly setup: number[] = [];
  readonly family: number[] = [];
  readonly isChosen: number[] = [];
  readonly previousCentre: number[] = [];
  readonly choices: Int32Array[] = [];
  private readonly finder: ChoiceFinder;

  constructor(
    problem: Problem,
    resources: Resource[],
    private readonly families: Map<string, number>,
  ) {
    this.finder = new ChoiceFinder(problem, resources);
  }

  /** Returns the visit's minutes, set-ups apart. */
  addVisit(order: ProblemOrder, stage: ProblemStage, at: number): number {
    const { finder } = this;
    if (!stage.centres) return this.add(order, stage, stage.id, finder.all[at]);
    if (hasWork(order, stage.id))
      return this.add(order, stage, stage.id, finder.among(at, atStage(order.centres, stage.id)));
    let minutes = 0;
    stage.centres.forEach(({ id }, centre) => {
      if (hasWork(order, id)) minutes += this.add(order, stage, id, finder.alone[finder.all[at][centre]]);
    });
    return minutes;
  }

  private add(order: ProblemOrder, stage: ProblemStage, key: string, choices: Int32Array): number {
    const minutes = atStage(order.minutes, key) ?? 0;
    const setup = atStage(order.setupMinutes, key) ?? 0;
    const family = stage.setups === 'family' && setup > 0 ? this.familyOf(order, stage) : NO_FAMILY;
    this.taskMinutes.push(family === NO_FAMILY ? minutes + setup : minutes);
    this.setup.push(family === NO_FAMILY ? 0 : setup);
    this.family.push(family);
    this.choices.push(choices);
    this.isChosen.push(Number(stage.centres !== undefined && key === stage.id));
    if (choices.length === 1) this.previousCentre.push(choices[0]);
    else {
      const previous =
        this.finder.indexes.get(atStage(order.previousRoute?.centres, stage.id) ?? '') ?? NO_CENTRE;
      this.previousCentre.push(choices.includes(previous) ? previous : NO_CENTRE);
    }
    return minutes;
  }

  private familyOf({ family }: ProblemOrder, { id }: ProblemStage): number {
    const name = typeof family === 'string' ? family : atStage(family, id);
    if (name === undefined) return NO_FAMILY;
    if (!this.families.has(name)) this.families.set(name, this.families.size);
    return this.families.get(name) ?? NO_FAMILY;
  }
}

function hasWork({ minutes, setupMinutes }: ProblemOrder, key: string): boolean {
  return (atStage(minutes, key) ?? 0) + (atStage(setupMinutes, key) ?? 0) > 0;
}
