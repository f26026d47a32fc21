import type { Command } from 'commander';
import { exportCommand } from './export-command.js';
import { importCommand } from './import-command.js';
import { planCommand } from './plan-command.js';

export const spreadsheetCommands = (): Command[] => [importCommand(), exportCommand(), planCommand()];
