import type { z } from 'zod';
import { phrases, type Text } from '#language';
import { LIMITS, type Polyvalent, type ProblemResource, type ProblemStage } from '../model.js';
import type { Checker, Names } from './checker.js';
import * as schemas from './schemas.js';
import { nameOf, show, subjects } from './subjects.js';

const text = phrases('solverProblem');
const rules = phrases('solverRule');

export interface PlantNames {
  stages: Names;
  /** Stages and centres. */
  places: Names;
  /** What has a capacity: centres, and stages without any. */
  resources: Names;
}

export function namesOf(stages: ProblemStage[]): PlantNames {
  const idsOf = (items: { id: string }[]): Set<string> => new Set(items.map(({ id }) => id));
  const names: Names = { kind: 'stages', ids: idsOf(stages) };
  const centres = stages.flatMap((stage) => stage.centres ?? []);
  if (centres.length === 0) return { stages: names, places: names, resources: names };
  return {
    stages: names,
    places: { kind: 'places', ids: idsOf([...stages, ...centres]) },
    resources: {
      kind: 'resources',
      ids: idsOf(stages.flatMap((stage): { id: string }[] => stage.centres ?? [stage])),
    },
  };
}

function checkResource(
  checker: Checker,
  resource: z.output<typeof schemas.centreSchema>,
  { setups }: Pick<ProblemStage, 'setups'>,
  owner: Text,
): void {
  const { capacity, committedSetups } = resource;
  const schema: z.ZodType<number | number[]> = Array.isArray(capacity)
    ? schemas.capacityList
    : schemas.minutes;
  checker.check(schema, capacity, owner, ['capacity']);
  if (committedSetups && setups !== 'family')
    checker.refuse(owner, ['committedSetups'], committedSetups, rules.needsFamilySetups);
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
  if (count > LIMITS.centres) checker.faults.push(text.tooManyCentres({ count, limit: LIMITS.centres }));
  const indexes = new Map<string, number>();
  const stageIds = new Set(stages.map(({ id }) => id));
  const stageOfCentre = new Map<string, string>();
  return stages.map(({ centres: listed, ...stage }, index) => {
    const owner = nameOf(subjects.stage, stage, index);
    checker.checkUnique(indexes, subjects.stage, stage.id, index);
    checker.checkSpelling(given[index], schemas.stageSchema, owner);
    if (!listed) {
      checkResource(checker, stage, stage, owner);
      return stage;
    }
    for (const field of ['capacity', 'machines', 'committed', 'committedSetups'] as const) {
      if (stage[field] !== undefined) checker.refuse(owner, [field], stage[field], rules.belongsToCentres);
    }
    const centres = checker.checkList(
      listed,
      schemas.centreSchema,
      subjects.centre({ stage: owner }),
      (centre, name) => {
        checkResource(checker, centre, stage, name);
        const other = stageOfCentre.get(centre.id);
        if (other !== undefined) checker.faults.push(text.idOfCentre({ subject: name, stage: show(other) }));
        else if (stageIds.has(centre.id)) checker.faults.push(text.idOfStage({ subject: name }));
      },
    );
    for (const { id } of centres) stageOfCentre.set(id, stage.id);
    return { ...stage, centres: centres as ProblemResource[] };
  });
}

export function checkPool(
  checker: Checker,
  { people: listed, ...pool }: z.output<typeof schemas.polyvalentSchema>,
  { places }: PlantNames,
): Polyvalent {
  const refuseWorkers = (rule: Text): void =>
    checker.refuse(subjects.problem, ['polyvalent', 'workers'], pool.workers, rule);
  if (!listed) {
    if (pool.workers === undefined) refuseWorkers(rules.noWorkers);
    return pool;
  }
  if (pool.workers !== undefined) refuseWorkers(rules.workersAndPeople);
  const people = checker.checkList(
    listed,
    schemas.personSchema,
    subjects.person,
    ({ stages, absent }, owner) => {
      for (const place of stages) checker.checkName(place, places, owner, ['stages']);
      absent?.forEach(({ from, to }, at) => {
        if (to < from) checker.refuse(owner, ['absent', at, 'to'], to, rules.endsBeforeStart({ from }));
      });
    },
  );
  return { ...pool, people };
}
