import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { asyncApiDocument, openApiDocument } from '#contracts';
import { ROOT } from '../support/processes.js';
import { type Fields, type Surface, surfaceOf } from './api-surface.js';

/** `surfaceOf` the two documents that release 1 served. Never change it. */
const promised: Surface = JSON.parse(readFileSync(join(ROOT, 'test/cluster/release-1/api.json'), 'utf8'));
const today = surfaceOf(openApiDocument(), asyncApiDocument('pbc'));

/** Whole numbers until a plant sets `decimals`. */
const QUANTITY = /\.(quantity|good|scrap|remaining|available|surplus|releasedUnits|unitsInProgress)\??$/;

/** Left out only by a plant that gives centres or people in their place. */
const REPLACEABLE = ['.capacity', '.polyvalent.workers'];

const bare = (path: string) => path.replace(/\?$/, '');
const parentOf = (path: string) => path.replace(/\.[^.]*$/, '');
const kindsAt = (fields: Fields, path: string) =>
  (fields[bare(path)] ?? fields[`${bare(path)}?`])?.split('|');

const covers = (kinds: string[], kind: string) =>
  kinds.includes(kind) || kinds.includes('any') || (kind === 'integer' && kinds.includes('number'));

function refusedToday(old: Fields, now: Fields): string[] {
  const lost = Object.entries(old).flatMap(([path, kinds]) =>
    kinds
      .split('|')
      .filter((kind) => !covers(kindsAt(now, path) ?? [], kind))
      .map((kind) => `${path} no longer takes ${kind}`),
  );
  const demanded = Object.keys(now).filter(
    (path) => !/(\?|\*|\])$/.test(path) && !(path in old) && kindsAt(old, parentOf(path)),
  );
  return [...lost, ...demanded.map((path) => `${path} must now be given`)];
}

function unreadableToday(old: Fields, now: Fields): string[] {
  return Object.entries(old).flatMap(([path, text]) => {
    const [known, kinds] = [text.split('|'), kindsAt(now, path)];
    if (!kinds) return `${path} is gone`;
    if (!path.endsWith('?') && !(path in now) && !REPLACEABLE.includes(path))
      return `${path} may now be left out`;
    const isValue = (kind: string) => kind.startsWith('=');
    const isExpected = (kind: string) =>
      covers(known, kind) ||
      (kind === 'number' && QUANTITY.test(path)) ||
      (isValue(kind) && known.some((each) => isValue(each) || each === 'string'));
    return [
      ...kinds.filter((kind) => !isExpected(kind)).map((kind) => `${path} may now be ${kind}`),
      ...known.filter((kind) => isValue(kind) && !kinds.includes(kind)).map((kind) => `${path} lost ${kind}`),
    ];
  });
}

const breaches = (side: keyof Surface, compare: (old: Fields, now: Fields) => string[]) =>
  Object.entries(promised[side]).flatMap(([name, old]) =>
    name in today[side]
      ? compare(old, today[side][name]).map((what) => `${name}: ${what}`)
      : `${name} is gone`,
  );

it('takes every route, event and field that a client of release 1 may send, and demands no more', () => {
  expect(breaches('sends', refusedToday)).toEqual([]);
});

it('gives every field that a client of release 1 may read, in the type that it expects', () => {
  expect(breaches('gets', unreadableToday)).toEqual([]);
});
