#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { Command } from 'commander';
import { absencesCommand, absentCommand } from './commands/absences.js';
import { applyCommand } from './commands/apply.js';
import { deadLettersCommand } from './commands/dead-letters.js';
import { demoCommand } from './commands/demo.js';
import { initCommand } from './commands/init.js';
import { orderLifeCommands } from './commands/order-life.js';
import { orderCommand, ordersCommand } from './commands/orders.js';
import { releaseCommand } from './commands/release.js';
import { moveCommand, reportCommand, reworkCommand } from './commands/report.js';
import { nextCommand } from './commands/next.js';
import { rollCommand } from './commands/roll.js';
import { sendCommand } from './commands/send.js';
import { serveCommand } from './commands/serve.js';
import { statusCommand } from './commands/status.js';
import { stockCommand } from './commands/stock.js';
import { tokenCommand } from './commands/token.js';
import { deskCommands } from './desk/index.js';
import { spreadsheetCommands } from './spreadsheets/index.js';
import { operationCommands } from './operations/index.js';
import { explain } from './explain.js';
import { solveCommand } from './solve/solve-command.js';

const manifest = new URL('../../../../package.json', import.meta.url);
const { version } = JSON.parse(readFileSync(manifest, 'utf8')) as { version: string };

const GROUPS: Record<string, Command[]> = {
  'Run:': [demoCommand(), serveCommand()],
  'Set up:': [initCommand(), applyCommand(), tokenCommand()],
  'Work:': [
    sendCommand(),
    nextCommand(),
    rollCommand(),
    releaseCommand(),
    reportCommand(),
    reworkCommand(),
    moveCommand(),
    absentCommand(),
    absencesCommand(),
    statusCommand(),
    ordersCommand(),
    orderCommand(),
    stockCommand(),
    deadLettersCommand(),
  ],
  'Change an order:': orderLifeCommands(),
  'Ask and study:': [...deskCommands(), solveCommand()],
  'Spreadsheets:': spreadsheetCommands(),
  'Operate:': operationCommands(),
};

const program = new Command('pbc')
  .description('Plans a make-to-order factory by Period Batch Control.')
  .version(version)
  .helpCommand(false)
  .addHelpText(
    'after',
    `
From nothing to a first work list:
  pbc serve                  (leave it running, and go on in another terminal)
  pbc init                   writes plant.yaml and orders.yaml
  pbc apply plant.yaml
  pbc send orders.yaml
  pbc roll
  pbc release cutting

Every command has its own --help.`,
  );
for (const [group, commands] of Object.entries(GROUPS)) {
  for (const command of commands) program.addCommand(command.helpGroup(group));
}

// A reader such as head may stop early, which is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  await program.parseAsync();
} catch (error) {
  process.stderr.write(`pbc: ${explain(error)}\n`, () => process.exit(1));
}
