import { setImmediate as nextTurn } from 'node:timers/promises';

const AT_ONCE = 250;

let last: Promise<unknown> = Promise.resolve();

/**
 * Long lists are mapped one after the other, and with pauses. So in a backlog the first partition's records reach the
 * database early, and the others' are parsed while it is busy with those.
 */
export async function mapInTurn<T, U>(list: readonly T[], map: (each: T) => U): Promise<U[]> {
  if (list.length <= AT_ONCE) return list.map(map);
  const mapping = last.then(async () => {
    const mapped: U[] = [];
    for (const each of list) if (mapped.push(map(each)) % AT_ONCE === 0) await nextTurn();
    return mapped;
  });
  last = mapping.then(
    () => undefined,
    () => undefined,
  );
  return mapping;
}
