import { parentPort } from 'node:worker_threads';
import { causeOf, Refusal } from '#contracts';
import { installLanguages } from '#languages';
import { Timeline } from '#production';
import { writeTables } from './out/write.js';
import { readSheet } from './read-sheet.js';
import type { Answer, Job } from './threads.js';

function perform(job: Job): Promise<unknown> {
  if (job.task === 'write') return writeTables(job.tables, job.format, job.locale);
  const { kind, bytes, options, background, plant, opened, anchoredAt } = job;
  return readSheet(
    kind,
    bytes,
    { plant, timeline: new Timeline(plant, opened, anchoredAt) },
    options,
    background,
  );
}

async function answerTo(job: Job): Promise<Answer<unknown>> {
  try {
    return { result: await perform(job) };
  } catch (error) {
    if (error instanceof Refusal) return { status: error.status, detail: causeOf(error) };
    throw error;
  }
}

// Headers are recognised in every language.
await installLanguages();

parentPort?.once('message', (job: Job) => {
  void answerTo(job).then((answer) => parentPort?.postMessage(answer));
});
