import { parentPort } from 'node:worker_threads';
import { Store } from '#store';
import { type Task, type TaskNews, Tasks } from './tasks.js';

export interface TaskRequest {
  databaseUrl: string;
  task: Task;
  plant: string;
}

const tell = (news: TaskNews): void => parentPort?.postMessage(news);
let tasks: Tasks | undefined;

async function run({ databaseUrl, task, plant }: TaskRequest): Promise<void> {
  // The main thread's connections break with these, and it says so.
  tasks ??= new Tasks(await Store.open(databaseUrl, () => undefined), tell);
  tell(await tasks.run(task, plant));
}

// A failure ends the thread and its connections, and the next task starts a clean one.
parentPort?.on('message', (request: TaskRequest) => void run(request));
