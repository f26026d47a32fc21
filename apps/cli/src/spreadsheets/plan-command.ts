import { Command, InvalidArgumentError, Option } from 'commander';
import { fields, PLANNING_METHODS } from '#contracts';
import { seconds, wholeNumber } from '../options.js';
import type { PlanFlags } from './plan-once.js';
import { withReadOptions } from './reading.js';

function date(text: string): string {
  if (fields.date.safeParse(text).success) return text;
  throw new InvalidArgumentError('It must be a real date written YYYY-MM-DD.');
}

export function planCommand(): Command {
  const command = new Command('plan')
    .summary('plan a spreadsheet of orders, with no server')
    .description(
      "Plans a sheet of orders on an empty plant, and writes a workbook with the plan, the loads and period 1's work lists. Nothing else is stored.",
    )
    .argument('<orders>', 'CSV or XLSX; - is standard input')
    .requiredOption('--plant <file>', 'the plant, as pbc init writes it')
    .option('--products <file>', "a sheet of products, added to the plant's")
    .option('-o, --out <file>', '.xlsx, or .csv for the plan alone; - prints CSV (default: ORDERS-plan.xlsx)')
    .option('--start <date>', "the first day of period 1, in place of the calendar's", date)
    .addOption(new Option('-m, --method <name>', "default: the plant's").choices(PLANNING_METHODS))
    .option('-t, --time-limit <seconds>', "default: the plant's rollSeconds", seconds)
    .option(
      '-i, --iterations <count>',
      'stop after this much work, for the same plan every time',
      wholeNumber(0),
    )
    .option('--json', 'print the plan and what was read as JSON');
  return withReadOptions(command)
    .addHelpText(
      'after',
      '\nThe exit code is 1 if a row was rejected; the other rows are planned all the same.',
    )
    .action(async (file: string, flags: PlanFlags) => (await import('./plan-once.js')).planOnce(file, flags));
}
