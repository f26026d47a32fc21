import { type ApiClient, firstOf, quote, type ReleaseHead, routes } from '#contracts';
import { notes } from './words.js';

const NAMED_CENTRES = 20;

/** The stage of a centre that is given by its id, for a command that names no stage. */
export async function stageOfCentre(client: ApiClient, plant: string, centre: string): Promise<string> {
  const { stages } = await client.call(routes.getStatus, { plant });
  const stage = stages.find(({ centres }) => centres?.some(({ id }) => id === centre));
  if (stage) return stage.id;
  const known = stages.flatMap(({ centres = [] }) => centres.map(({ id }) => id));
  throw new Error(
    known.length > 0
      ? notes.notCentre({ centre: quote(centre), known: firstOf(known, NAMED_CENTRES) })
      : notes.noCentres({ centre: quote(centre), plant }),
  );
}

/** The centres that a stage's release is shown by. None in a stage without, or if one was asked for. */
export const centresOf = ({ centre, centres = [] }: ReleaseHead): string[] =>
  centre === undefined ? centres.map((each) => each.centre) : [];
