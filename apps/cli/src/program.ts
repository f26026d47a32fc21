import { Command } from 'commander';
import { speakLanguage } from './help.js';
import { commandText } from './language.js';

const text = commandText('program');
const headings = commandText('commandGroups');

type Load = () => Promise<Command | Command[]>;

/** By their heading in the help, and by their names. A call loads only the code of the command that it names. */
const GROUPS: Record<keyof typeof headings, Record<string, Load>> = {
  run: {
    demo: async () => (await import('./commands/demo.js')).demoCommand(),
    serve: async () => (await import('./commands/serve.js')).serveCommand(),
  },
  setUp: {
    init: async () => (await import('./commands/init.js')).initCommand(),
    apply: async () => (await import('./commands/apply.js')).applyCommand(),
    token: async () => (await import('./commands/token.js')).tokenCommand(),
  },
  work: {
    send: async () => (await import('./commands/send.js')).sendCommand(),
    next: async () => (await import('./commands/next.js')).nextCommand(),
    roll: async () => (await import('./commands/roll.js')).rollCommand(),
    release: async () => (await import('./commands/release.js')).releaseCommand(),
    report: async () => (await import('./commands/report.js')).reportCommand(),
    rework: async () => (await import('./commands/report.js')).reworkCommand(),
    move: async () => (await import('./commands/report.js')).moveCommand(),
    absent: async () => (await import('./commands/absences.js')).absentCommand(),
    absences: async () => (await import('./commands/absences.js')).absencesCommand(),
    status: async () => (await import('./commands/status.js')).statusCommand(),
    orders: async () => (await import('./commands/orders.js')).ordersCommand(),
    order: async () => (await import('./commands/orders.js')).orderCommand(),
    stock: async () => (await import('./commands/stock.js')).stockCommand(),
    'dead-letters': async () => (await import('./commands/dead-letters.js')).deadLettersCommand(),
  },
  change: {
    'close hold resume cancel reopen expedite split': async () =>
      (await import('./commands/order-life.js')).orderLifeCommands(),
  },
  ask: {
    promise: async () => (await import('./desk/promise.js')).promiseCommand(),
    'why-late': async () => (await import('./desk/why-late.js')).whyLateCommand(),
    'what-if': async () => (await import('./desk/what-if.js')).whatIfCommand(),
    materials: async () => (await import('./desk/materials.js')).materialsCommand(),
    simulate: async () => (await import('./desk/simulate.js')).simulateCommand(),
    solve: async () => (await import('./solve/solve-command.js')).solveCommand(),
  },
  spreadsheets: {
    'import layouts export plan': async () => (await import('./spreadsheets/index.js')).spreadsheetCommands(),
  },
  operate: {
    backup: async () => (await import('./operations/backup.js')).backupCommand(),
    restore: async () => (await import('./operations/backup.js')).restoreCommand(),
  },
};

/** All of them for the help, and for a name that is not known, so that a similar one can be suggested. */
function neededFor(args: readonly string[]): { group: keyof typeof GROUPS; load: Load }[] {
  const first = args.find((word, at) => !word.startsWith('--language') && args[at - 1] !== '--language');
  if (first === '--version' || first === '-V') return [];
  const all = (Object.keys(GROUPS) as (keyof typeof GROUPS)[]).flatMap((group) =>
    Object.entries(GROUPS[group]).map(([names, load]) => ({ group, names: names.split(' '), load })),
  );
  const named = all.filter(({ names }) => names.some((name) => name === first));
  return named.length > 0 ? named : all;
}

export async function programFor(args: readonly string[], version: string): Promise<Command> {
  const program = new Command('pbc')
    .description(text.description)
    .version(version, undefined, text.version)
    .helpCommand(false)
    .addHelpText('after', `\n${text.firstSteps}`);
  for (const { group, load } of neededFor(args)) {
    for (const command of [await load()].flat()) program.addCommand(command.helpGroup(headings[group]));
  }
  return speakLanguage(program);
}
