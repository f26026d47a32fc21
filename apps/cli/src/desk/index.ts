import type { Command } from 'commander';
import { materialsCommand } from './materials.js';
import { promiseCommand } from './promise.js';
import { simulateCommand } from './simulate.js';
import { whatIfCommand } from './what-if.js';
import { whyLateCommand } from './why-late.js';

export const deskCommands = (): Command[] => [
  promiseCommand(),
  whyLateCommand(),
  whatIfCommand(),
  materialsCommand(),
  simulateCommand(),
];
