import { describeWith, startRedis } from '../support/outside-servers.js';
import { eventually, onCleanUp, startServer } from '../support/processes.js';
import { placed, TestPlant } from '../support/test-plant.js';

async function stopWithReplanOwed(env: Record<string, string>) {
  const server = await startServer({ env: { ...env, PBC_REPLAN_DELAY_MS: '3600000' } });
  onCleanUp(() => server.stop('SIGKILL'));
  const plant = await TestPlant.create(server.url);
  await plant.send(placed('A', 10, 2, { cut: 60 }));
  // By the end of a roll, the replan's job is in the queue and its worker is waiting for it.
  await plant.roll();
  await plant.send(placed('B', 10, 3, { cut: 60 }));
  expect(await plant.get('/plan')).toMatchObject({ current: false });

  void server.stop();
  await eventually(() => expect(server.child.exitCode).toBe(0));
}

test('a job that is due in an hour does not hold up a shutdown, with the queue in PostgreSQL', () =>
  stopWithReplanOwed({}));

describeWith({ 'redis-server': 'Redis (apt install redis-server)' })('with the queue in Redis', () => {
  test('a job that is due in an hour does not hold up a shutdown', async () =>
    stopWithReplanOwed({ REDIS_URL: (await startRedis()).url }));
});
