import { type ApiClient, counted, listed, quote, type ReleaseHead, routes } from '#contracts';

const NAMED_CENTRES = 20;

/** The stage of a centre that is given by its id, for a command that names no stage. */
export async function stageOfCentre(client: ApiClient, plant: string, centre: string): Promise<string> {
  const { stages } = await client.call(routes.getStatus, { plant });
  const stage = stages.find(({ centres }) => centres?.some(({ id }) => id === centre));
  if (stage) return stage.id;
  const known = stages.flatMap(({ centres = [] }) => centres.map(({ id }) => id));
  throw new Error(
    known.length > 0
      ? `--centre is ${quote(centre)}, which is not the id of a centre (${listed(known, NAMED_CENTRES)}). For an alias, name its stage too.`
      : `--centre is ${quote(centre)}, but ${plant} has no centres.`,
  );
}

/** Such as `2 workers (w1, w2)`. Nothing if there are none. */
export function workersText(
  { workers, people = [] }: Pick<ReleaseHead, 'workers' | 'people'>,
  noun = 'worker',
): string {
  if (workers === 0) return '';
  return counted(workers, noun) + (people.length > 0 ? ` (${people.join(', ')})` : '');
}

/** The centres that a stage's release is shown by. None in a stage without, or if one was asked for. */
export const centresOf = ({ centre, centres = [] }: ReleaseHead): string[] =>
  centre === undefined ? centres.map((each) => each.centre) : [];
