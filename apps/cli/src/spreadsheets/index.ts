import type { Command } from 'commander';
import { exportCommand } from './export-command.js';
import { importCommand } from './import-command.js';
import { layoutsCommand } from './layouts-command.js';
import { planCommand } from './plan-command.js';

export const spreadsheetCommands = (): Command[] => [
  importCommand(),
  layoutsCommand(),
  exportCommand(),
  planCommand(),
];
