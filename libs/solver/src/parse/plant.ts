import type { z } from 'zod';
import { LIMITS, type Polyvalent, type ProblemResource, type ProblemStage } from '../model.js';
import { nameOf, show, type Checker, type Names } from './checker.js';
import * as schemas from './schemas.js';

export interface PlantNames {
  stages: Names;
  /** Stages and centres. */
  places: Names;
  /** What has a capacity: centres, and stages without any. */
  resources: Names;
}

export function namesOf(stages: ProblemStage[]): PlantNames {
  const idsOf = (items: { id: string }[]): Set<string> => new Set(items.map(({ id }) => id));
  const names = { kind: 'stage', plural: 'stages', ids: idsOf(stages) };
  const centres = stages.flatMap((stage) => stage.centres ?? []);
  if (centres.length === 0) return { stages: names, places: names, resources: names };
  return {
    stages: names,
    places: { kind: 'stage or centre', plural: 'stages and centres', ids: idsOf([...stages, ...centres]) },
    resources: {
      kind: 'centre',
      plural: 'centres, and stages without any,',
      ids: idsOf(stages.flatMap((stage): { id: string }[] => stage.centres ?? [stage])),
    },
  };
}

function checkResource(
  checker: Checker,
  resource: z.output<typeof schemas.centreSchema>,
  { setups }: Pick<ProblemStage, 'setups'>,
  owner: string,
): void {
  const { capacity, committedSetups } = resource;
  const schema: z.ZodType<number | number[]> = Array.isArray(capacity)
    ? schemas.capacityList
    : schemas.minutes;
  checker.check(schema, capacity, owner, ['capacity']);
  if (committedSetups && setups !== 'family')
    checker.refuse(owner, ['committedSetups'], committedSetups, 'needs a stage with setups: "family"');
  committedSetups?.forEach((paid, at) =>
    checker.checkKeyed(paid, schemas.minutes, undefined, owner, ['committedSetups', at]),
  );
}

export function checkStages(
  checker: Checker,
  stages: z.output<typeof schemas.stageSchema>[],
  given: unknown[],
): ProblemStage[] {
  const count = stages.reduce((sum, { centres }) => sum + (centres?.length ?? 0), 0);
  if (count > LIMITS.centres)
    checker.faults.push(`The problem has ${count} centres, but may have at most ${LIMITS.centres}.`);
  const indexes = new Map<string, number>();
  const users = new Map(stages.map(({ id }) => [id, 'a stage']));
  return stages.map(({ centres: listed, ...stage }, index) => {
    const owner = nameOf('Stage', stage, index);
    checker.checkUnique(indexes, 'Stage', stage.id, index);
    checker.checkSpelling(given[index], schemas.stageSchema, owner);
    if (!listed) {
      checkResource(checker, stage, stage, owner);
      return stage;
    }
    for (const field of ['capacity', 'machines', 'committed', 'committedSetups'] as const) {
      if (stage[field] !== undefined)
        checker.refuse(
          owner,
          [field],
          stage[field],
          'the stage has centres: give it to each of them instead',
        );
    }
    const centres = checker.checkList(listed, schemas.centreSchema, `${owner}, centre`, (centre, name) => {
      checkResource(checker, centre, stage, name);
      if (users.has(centre.id))
        checker.faults.push(`${name}: duplicate id, used by ${users.get(centre.id)}.`);
    });
    for (const { id } of centres) users.set(id, `a centre of ${show(stage.id)}`);
    return { ...stage, centres: centres as ProblemResource[] };
  });
}

export function checkPool(
  checker: Checker,
  { people: listed, ...pool }: z.output<typeof schemas.polyvalentSchema>,
  { places }: PlantNames,
): Polyvalent {
  const refuseWorkers = (rule: string): void =>
    checker.refuse('The problem', ['polyvalent', 'workers'], pool.workers, rule);
  if (!listed) {
    if (pool.workers === undefined) refuseWorkers('must be a whole number, unless there are people');
    return pool;
  }
  if (pool.workers !== undefined) refuseWorkers('the pool has people: give one or the other');
  const people = checker.checkList(listed, schemas.personSchema, 'Person', ({ stages, absent }, owner) => {
    for (const place of stages) checker.checkName(place, places, owner, ['stages']);
    absent?.forEach(({ from, to }, at) => {
      if (to < from)
        checker.refuse(owner, ['absent', at, 'to'], to, `must not be before from, which is ${from}`);
    });
  });
  return { ...pool, people };
}
