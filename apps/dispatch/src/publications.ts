import {
  API_ROOT,
  type DeadLetter,
  type PublishedData,
  type PublishedType,
  type Release,
  type Topic,
} from '#contracts';
import { inLanguage } from '#language';
import type { Publication } from '#messaging';
import type { Backlog, PlantReader } from '#store';

const BODY_CHARACTERS = 16_384;

/** One thing to publish, and what goes in its place if the broker finds it too large. */
export interface Parcel {
  topic: Topic;
  whole: Publication;
  instead?: Publication;
}

interface Address {
  plant: string | null;
  key: string;
  id: string;
}

function publication<T extends PublishedType>(
  type: T,
  { plant, key, id }: Address,
  data: PublishedData<T>,
): Publication {
  const attributes = { id, type, source: 'pbc-planner', ...(plant && { subject: plant }) };
  // A topic has readers of every language, so it gets English and the codes.
  return { key, data: inLanguage(data), attributes };
}

function releaseParcel(release: Release): Parcel {
  const { express, bottleneck, normal, ...head } = release;
  const { plant, stage, revision } = head;
  const address = { plant, key: `${plant}/${stage}`, id: `release/${plant}/${stage}/${revision}` };
  const href = `${API_ROOT}/plants/${plant}/stages/${encodeURIComponent(stage)}/release`;
  return {
    topic: 'releases',
    whole: publication('pbc.release.published', address, release),
    instead: publication(
      'pbc.release.oversized',
      { ...address, id: `${address.id}/head` },
      { ...head, href },
    ),
  };
}

function removalParcel({ plant, stage, revision }: Pick<Release, 'plant' | 'stage' | 'revision'>): Parcel {
  const address = { plant, key: `${plant}/${stage}`, id: `release/${plant}/${stage}/${revision}/removed` };
  return { topic: 'releases', whole: publication('pbc.release.removed', address, null) };
}

async function planParcels({ plans, counters: { id: plant } }: PlantReader): Promise<Parcel[]> {
  const plan = await plans.parts('head', 'body', 'lots');
  if (!plan) return [];
  const head = { plant, ...plan.head };
  const address = { plant, key: plant, id: `plan/${plant}/${head.revision}` };
  const href = `${API_ROOT}/plants/${plant}/plan`;
  const whole = publication('pbc.plan.published', address, { ...head, ...plan.body, orders: plan.lots });
  const instead = publication(
    'pbc.plan.oversized',
    { ...address, id: `${address.id}/head` },
    { ...head, href },
  );
  return [{ topic: 'plans', whole, instead }];
}

/** The present state of all that the backlog touches. Revisions that it has superseded are never sent. */
export async function plantParcels(reader: PlantReader, backlog: Backlog): Promise<Parcel[]> {
  const parcels: Parcel[] = [];
  for (const [stage, { head }] of await reader.releases.heads()) {
    if (!backlog.hasEverything && !backlog.stages.includes(stage)) continue;
    const exists = reader.context.plant.stages.some(({ id }) => id === stage);
    parcels.push(exists ? releaseParcel(await reader.release(stage)) : removalParcel(head));
  }
  return backlog.hasEverything || backlog.hasPlan ? [...parcels, ...(await planParcels(reader))] : parcels;
}

export function letterParcel(letter: DeadLetter): Parcel {
  const address = { plant: letter.plant, key: letter.id, id: `dead-letter/${letter.id}` };
  const cutTo = (characters: number): Publication => {
    const body = letter.body.slice(0, characters).replace(/\p{Cs}$/u, '');
    return publication('pbc.message.rejected', address, { ...letter, body, cut: body !== letter.body });
  };
  return { topic: 'dead-letters', whole: cutTo(BODY_CHARACTERS), instead: cutTo(0) };
}
