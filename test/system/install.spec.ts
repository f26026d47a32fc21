import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { supportOf } from '../../scripts/node-version.mjs';
import { launch, ROOT, temporaryFolder } from '../support/processes.js';

test.each([
  ['18.20.8', 'too old'],
  ['20.9.0', 'too old'],
  ['20.19.0', 'supported'],
  ['21.7.3', 'unsupported'],
  ['22.12.0', 'unsupported'],
  ['22.13.0', 'supported'],
  ['26.0.0-nightly', 'supported'],
])('Node %s is %s', (version, support) => {
  expect(supportOf(version, '^20.19.0 || ^22.13.0 || >=24.11.0')).toBe(support);
});

describe('the install step of npm start', () => {
  /** A project with one local dependency, which asks for a Node that does not exist. */
  function install(node: string, { isLocked = true } = {}) {
    const cwd = temporaryFolder();
    const write = (name: string, content: object) => writeFileSync(join(cwd, name), JSON.stringify(content));
    cpSync(join(ROOT, 'scripts'), join(cwd, 'scripts'), { recursive: true });
    const tool = { name: 'tool', version: '1.0.0', engines: { node: '>=999' } };
    const manifest = { engines: { node }, dependencies: { tool: 'file:scripts' } };
    write('scripts/package.json', tool);
    write('package.json', { ...manifest, scripts: { start: 'node scripts/install-once.mjs' } });
    const packages = {
      '': manifest,
      scripts: tool,
      'node_modules/tool': { resolved: 'scripts', link: true },
    };
    if (isLocked) write('package-lock.json', { lockfileVersion: 3, packages });
    const env = {
      npm_config_loglevel: undefined,
      npm_config_local_prefix: undefined,
      npm_config_offline: 'true',
    };
    return launch('npm', ['start'], { cwd, env }).ended;
  }

  it("keeps npm's engine warnings off the screen", async () => {
    const { code, stderr } = await install('>=20.0.0');
    expect([code, stderr]).toEqual([0, expect.stringContaining('added 1 package')]);
    expect(stderr).not.toContain('EBADENGINE');
  });

  it("shows npm's errors", async () => {
    const { code, stderr } = await install('>=20.0.0', { isLocked: false });
    expect([code, stderr]).toEqual([1, expect.stringContaining('npm error')]);
  });

  it('refuses a Node that is too old', async () => {
    const { code, stderr } = await install('>=999.0.0');
    expect([code, stderr]).toEqual([1, `Node ${process.versions.node} is too old: pbc needs >=999.0.0.\n`]);
  });
});
