import { type ApiClient, type PlantDocument, Refusal, routes } from '#contracts';
import { type Times, Wording } from './wording.js';

/** Laying periods out takes the server's time, so a stray due in a far year is asked for by itself. */
const PERIODS_A_REQUEST = 200;
const MOST_REQUESTS = 20;

/** A token that may not read dates and names still gets its answer, in numbers and ids. */
function unlessRefused(error: unknown): undefined {
  if (!(error instanceof Refusal)) throw error;
}

/** The fewest runs of periods that hold these, the earliest first. */
export function runsOver(periods: readonly number[]): { from: number; limit: number }[] {
  const runs: { from: number; limit: number }[] = [];
  for (const period of periods.toSorted((a, b) => a - b)) {
    const last = runs.at(-1);
    if (last && period < last.from + PERIODS_A_REQUEST) last.limit = period - last.from + 1;
    else runs.push({ from: period, limit: 1 });
  }
  return runs.slice(0, MOST_REQUESTS);
}

async function timesOf(client: ApiClient, plant: string, periods: number[]): Promise<Times[]> {
  const times: Times[] = [];
  for (const query of runsOver(periods))
    times.push(...(await client.call(routes.getCalendar, { plant, query })).periods);
  return times;
}

/** A plant's names, with the dates of the periods that are about to be printed. */
export async function readWording(
  client: ApiClient,
  plant: string,
  periods: readonly (number | null)[] = [],
): Promise<Wording> {
  const status = await client.call(routes.getStatus, { plant });
  if (!status.periodKind) return new Wording(status);
  const wanted = [...new Set(periods)].filter((period) => period !== null).filter((period) => period >= 1);
  return new Wording(status, await timesOf(client, plant, wanted).catch(unlessRefused));
}

/** For the names of products and parts, and the plant's unit. */
export const readPlant = (client: ApiClient, plant: string): Promise<PlantDocument | undefined> =>
  client.call(routes.getPlant, { plant }).catch(unlessRefused);
