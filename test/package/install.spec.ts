import { cpSync, existsSync, mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { launch, ROOT, startServer, temporaryFolder } from '../support/processes.js';
import { placed, TestPlant } from '../support/test-plant.js';

const INSTALL_MS = 900_000;

// npm hands its own settings to scripts, and they would tie these installs to this checkout.
const env = Object.fromEntries(
  Object.keys(process.env)
    .filter((name) => /^npm_(package|lifecycle|config_local_prefix)/i.test(name))
    .map((name) => [name, undefined]),
);

async function run(cwd: string, command: string, ...args: string[]) {
  const { code, stdout, stderr } = await launch(command, args, { cwd, env }).ended;
  if (code !== 0) throw new Error(`${command} ${args.join(' ')} ended with ${code}:\n${stdout}${stderr}`);
  return stdout;
}

/** The work tree as a fresh clone would have it. */
async function cleanCopy() {
  const copy = temporaryFolder();
  const files = await run(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const file of files.split('\0').filter((name) => name && existsSync(join(ROOT, name))))
    cpSync(join(ROOT, file), join(copy, file));
  await run(copy, 'git', 'init', '--quiet');
  await run(copy, 'git', 'add', '--all');
  await run(
    copy,
    'git',
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.invalid',
    'commit',
    '--quiet',
    '-m',
    'Copy',
  );
  return copy;
}

async function expectToPlanAndRoll(program: string) {
  const server = await startServer({ program });
  const plant = await TestPlant.create(server.url, { stages: [{ id: 'cut', capacity: 100 }], method: 'mip' });
  await plant.send(
    placed('A', 10, 1, { cut: 70 }),
    placed('B', 10, 1, { cut: 50 }),
    placed('C', 10, 1, { cut: 50 }),
  );
  await plant.roll();
  expect(await plant.lines('cut')).toEqual(['normal B 10u 50min 10av', 'normal C 10u 50min 10av']);
  expect(await (await fetch(server.url)).text()).toContain('<script');
  const { code, stderr } = await server.stop();
  expect([code, stderr.includes('"level":"error"')]).toEqual([0, false]);
}

test(
  'installed globally from npm pack, pbc serve plans and rolls',
  async () => {
    const [copy, prefix] = [await cleanCopy(), temporaryFolder()];
    await run(copy, 'npm', 'pack');
    const tarball = readdirSync(copy).find((name) => name.endsWith('.tgz'))!;
    await run(
      prefix,
      'npm',
      'install',
      '--global',
      '--prefix',
      prefix,
      '--prefer-offline',
      join(copy, tarball),
    );
    await expectToPlanAndRoll(join(prefix, 'bin/pbc'));
  },
  INSTALL_MS,
);

test(
  'installed into a project from a git URL, pbc serve plans and rolls',
  async () => {
    const project = join(temporaryFolder(), 'project');
    mkdirSync(project);
    await run(project, 'npm', 'init', '--yes');
    await run(project, 'npm', 'install', '--prefer-offline', `git+${pathToFileURL(await cleanCopy()).href}`);
    await expectToPlanAndRoll(join(project, 'node_modules/.bin/pbc'));
  },
  INSTALL_MS,
);
