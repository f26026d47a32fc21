import type { Command } from 'commander';

export const spreadsheetCommands = (): Command[] => [];
