import { createRequire } from 'node:module';

// All that we use of kafkajs beyond its documented interface. It has had no release since 2023.

const VERSION = '2.2.4';

export interface RequestQueue {
  pending: unknown[];
  scheduleCheckPendingRequests: (this: RequestQueue) => void;
}

export interface BrokerPool {
  withBroker: (this: BrokerPool, ask: (broker: unknown) => Promise<unknown>) => Promise<unknown>;
}

export interface FetchRequest {
  topics: { topic: string; partitions: { partition: number; fetchOffset: string }[] }[];
}

interface Exchange {
  response: { decode: (bytes: Buffer) => unknown };
}

interface Internals {
  requestQueue: RequestQueue;
  brokerPool: BrokerPool;
  fetchApi: { protocol: (choice: { version: number }) => (request: FetchRequest) => Exchange };
  crc32c: (bytes: Buffer) => number;
}

/** Throws unless all are there, since intake would otherwise apply aborted records without a word. */
export function findInternals(load: (path: string) => unknown): Internals {
  const refuse = (finding: string): never => {
    throw new Error(`pbc needs kafkajs ${VERSION} exactly, but ${finding}. Remove any override of it.`);
  };
  const { version } = load('kafkajs/package.json') as { version: string };
  if (version !== VERSION) refuse(`${version} is installed`);

  function find<T>(file: string, ...path: string[]): T {
    let found: unknown;
    try {
      found = load(`kafkajs/src/${file}`);
    } catch {
      refuse(`its src/${file} does not load`);
    }
    const member = path.reduce(
      (owner, name) => (owner as Record<string, unknown> | undefined)?.[name],
      found,
    );
    if (typeof member !== 'function') refuse(`its src/${file} lacks the function ${path.join('.')}`);
    return found as T;
  }
  const prototypeOf = <T>(file: string, method: string): T =>
    find<{ prototype: T }>(file, 'prototype', method).prototype;

  return {
    requestQueue: prototypeOf('network/requestQueue', 'scheduleCheckPendingRequests'),
    brokerPool: prototypeOf('cluster/brokerPool', 'withBroker'),
    fetchApi: find('protocol/requests/fetch', 'protocol'),
    crc32c: find('protocol/recordBatch/crc32C'),
  };
}

export const { requestQueue, brokerPool, fetchApi, crc32c } = findInternals(createRequire(import.meta.url));
