import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { describeWith, startPostgres, startRedis } from '../support/outside-servers.js';
import {
  ADMIN_TOKEN,
  eventually,
  freePort,
  launch,
  PBC,
  pbc,
  ROOT,
  temporaryFolder,
} from '../support/processes.js';
import { placed, TestPlant } from '../support/test-plant.js';

describeWith({ 'redis-server': 'Redis (apt install redis-server)' })(
  'with DATABASE_URL and REDIS_URL',
  () => {
    test('the four services start together from their own entry points, and plan and roll', async () => {
      const [postgres, redis, data] = [await startPostgres(), await startRedis(), temporaryFolder()];
      const env = {
        DATABASE_URL: postgres.url,
        REDIS_URL: redis.url,
        PBC_DATA: data,
        PBC_PORT: '0',
        PBC_ADMIN_TOKEN: ADMIN_TOKEN,
      };
      const services = ['intake', 'planner', 'dispatch', 'gateway'].map((name) =>
        launch(process.execPath, [join(ROOT, `dist/apps/${name}/src/main.js`)], { env }),
      );
      const urls = await Promise.all(
        services.map(async ({ printed }) => (await printed(/ready at (\S+)\n/))[1]),
      );
      for (const url of urls) expect((await fetch(`${url}/health/ready`)).status).toBe(200);

      const plant = await TestPlant.create(urls[3]);
      await new TestPlant(urls[0], plant.id).send(placed('A', 10, 2, { cut: 60 }));
      await plant.plan();
      await plant.roll();
      expect(await plant.lines('cut')).toEqual(['normal A 10u 60min 10av']);

      const client = new Redis(redis.url);
      expect(await client.keys('*').finally(() => client.disconnect())).not.toEqual([]);
      expect(existsSync(join(data, 'postgres'))).toBe(false);
      for (const service of services) expect(await service.stop()).toMatchObject({ code: 0 });
    });
  },
);

test('a database that is not there is named, without its password', async () => {
  const env = { DATABASE_URL: `postgres://pbc:hunter2@127.0.0.1:${await freePort()}/pbc` };
  const { code, stderr } = await pbc(['serve', '--port', '0', '--data', temporaryFolder()], { env });
  expect([code, stderr]).toEqual([
    1,
    expect.stringMatching(/pbc: The database at DATABASE_URL cannot be used: .*ECONNREFUSED.*\n$/),
  ]);
  expect(stderr).not.toContain('hunter2');
});

test('a service ends when it has drained, even if a library keeps a timer or a connection', async () => {
  const leftover = join(temporaryFolder(), 'leftover.cjs');
  writeFileSync(leftover, 'setInterval(() => undefined, 1000);');
  const postgres = await startPostgres();
  const env = { DATABASE_URL: postgres.url, PBC_DATA: temporaryFolder(), PBC_PORT: '0' };
  for (const program of [[PBC, 'serve'], [join(ROOT, 'dist/apps/planner/src/main.js')]]) {
    const service = launch(process.execPath, ['--require', leftover, ...program], { env });
    await service.printed(/ready at/);
    service.child.kill('SIGTERM');
    try {
      await eventually(() => expect(service.child.exitCode).toBe(0), 30_000);
    } finally {
      await service.stop('SIGKILL');
    }
  }
});
