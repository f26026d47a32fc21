import { Command, Option } from 'commander';
import { PLANNING_METHODS } from '#contracts';
import { commandText } from '../language.js';
import { date, seconds, wholeNumber } from '../options.js';
import type { PlanFlags } from './plan-once.js';
import { withReadOptions } from './read-flags.js';

const text = commandText('planCommand');
const files = commandText('sheetFiles');

export function planCommand(): Command {
  const command = new Command('plan')
    .summary(text.summary)
    .description(text.description)
    .argument('<orders>', files.input)
    .requiredOption('--plant <file>', text.plant)
    .option('--products <file>', text.products)
    .option('-o, --out <file>', text.out)
    .option('--start <date>', text.start, date)
    .addOption(new Option('-m, --method <name>', text.method).choices(PLANNING_METHODS))
    .option('-t, --time-limit <seconds>', text.timeLimit, seconds)
    .option('-i, --iterations <count>', text.iterations, wholeNumber(0))
    .option('--json', text.json);
  return withReadOptions(command)
    .addHelpText('after', `\n${text.exitCode}`)
    .action(async (file: string, flags: PlanFlags) => (await import('./plan-once.js')).planOnce(file, flags));
}
