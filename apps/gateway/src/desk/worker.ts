import { parentPort } from 'node:worker_threads';
import { causeOf, Refusal } from '#contracts';
import { compare, type Desk, effectOfMove, materialsOf, promise, whyLate } from '#desk';
import { runStudy } from '#simulation';
import { decideOnCopy } from './decide-on-copy.js';
import { makePreview } from './make-preview.js';
import type { Question, Reply, Request } from './messages.js';
import { PlantCopy } from './plant-copy.js';
import { Recent } from './recent.js';

/** It forgets in step with the `Recent` of its `DeskThread`, because both are set for every request. */
const copies = new Recent<PlantCopy>();

async function answer({ kind, input }: Question, copy: PlantCopy): Promise<unknown> {
  const desk = (): Desk => copy.desk;
  switch (kind) {
    case 'promise':
      return promise(desk(), input, Date.now());
    case 'whyLate':
      return whyLate(desk(), input);
    case 'materials':
      return materialsOf(desk().planning, desk().schedule, input.through);
    case 'whatIf':
      return compare(desk().state, input.changes, { timeLimitMs: input.seconds * 1000 }, input);
    case 'moveEffect':
      return effectOfMove(desk(), input);
    case 'decideMove':
      return decideOnCopy(copy, input);
    case 'nextRoll':
      return makePreview(input);
    case 'study':
      return runStudy(input.plant, input.design);
  }
}

async function replyTo({ question, about }: Request): Promise<Reply> {
  const copy = (about && copies.get(about.plant)) ?? new PlantCopy();
  if (about) copies.set(about.plant, copy);
  if (about?.update) copy.update(about.update);
  if (about?.mayDefer && !copy.isSettled) return { kind: 'deferred' };
  try {
    return { kind: 'answer', answer: await answer(question, copy) };
  } catch (error) {
    // Anything else ends the thread, and the next question starts a clean one.
    if (!(error instanceof Refusal)) throw error;
    return { kind: 'refusal', status: error.status, detail: causeOf(error), extensions: error.extensions };
  }
}

parentPort?.on('message', (request: Request) => {
  void replyTo(request).then((reply) => parentPort?.postMessage(reply));
});
