import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PLANNING_METHODS } from '#contracts';
import { METHODS } from '#solver';
import { launch, ROOT } from '../support/processes.js';

const LINT = `
  import { ESLint } from 'eslint';
  import tseslint from 'typescript-eslint';
  const eslint = new ESLint({ overrideConfig: tseslint.configs.disableTypeChecked });
  const refused = [];
  for (const [folder, name] of JSON.parse(process.argv[1])) {
    const [{ messages }] = await eslint.lintText('import "' + name + '";', { filePath: folder + '/src/probe.ts' });
    refused.push(messages.some(({ ruleId }) => ruleId === 'no-restricted-imports'));
  }
  console.log(JSON.stringify(refused));`;

test('the linter refuses imports across a boundary, and only those', async () => {
  const cases = [
    ['libs/production', '#solver', false],
    ['libs/production', '#store', true],
    ['libs/production', '../../store/src/store.js', true],
    ['libs/solver', 'node:fs', true],
    ['libs/solver', '@nestjs/common', true],
    ['libs/messaging', 'bullmq', false],
    ['apps/planner', 'bullmq', true],
    ['apps/gateway', 'typeorm', true],
    ['apps/gateway', '#apps/planner', true],
    ['apps/cli', '#apps/planner', false],
    ['apps/web', '#production', true],
  ];
  const { stdout } = await launch(
    process.execPath,
    ['--input-type=module', '-e', LINT, JSON.stringify(cases)],
    { cwd: ROOT },
  ).ended;
  expect(
    JSON.parse(stdout).map((refused: boolean, index: number) => [...cases[index].slice(0, 2), refused]),
  ).toEqual(cases);
});

test("the contract, which may not import the solver, offers all of the solver's methods", () => {
  expect(PLANNING_METHODS).toEqual(METHODS);
});

test('the lock file names no registry, so it installs from any', () => {
  expect(readFileSync(join(ROOT, 'package-lock.json'), 'utf8')).not.toContain('"resolved"');
});
