import { getPriority, setPriority } from 'node:os';
import { parentPort } from 'node:worker_threads';
import { Store } from '#store';
import { type Task, type TaskNews, Tasks } from './tasks.js';

export interface TaskRequest {
  databaseUrl: string;
  task: Task;
  plant: string;
}

/** Enough for the floor's reports to go first on busy cores, and not so much that other programs starve a roll. */
const NICENESS = 6;

// Only on Linux is this the thread's own, and its solvers'. Elsewhere it would hold for the whole process.
if (process.platform === 'linux') setPriority(Math.max(getPriority(), NICENESS));

const tell = (news: TaskNews): void => parentPort?.postMessage(news);
let tasks: Tasks | undefined;

async function run({ databaseUrl, task, plant }: TaskRequest): Promise<void> {
  // The main thread's connections break with these, and it says so.
  tasks ??= new Tasks(await Store.open(databaseUrl, () => undefined), tell);
  tell(await tasks.run(task, plant));
}

// A failure ends the thread and its connections, and the next task starts a clean one.
parentPort?.on('message', (request: TaskRequest) => void run(request));
