import { parseArgs } from 'node:util';
import { benchPlant, FLOORS, MODELS } from './plant.js';
import { benchUntidy } from './untidy.js';

// The planner on simulated floors. It runs offline, with the solver bound by iterations and not by time, so every
// machine gets the same figures.

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seeds: { type: 'string', default: '10' },
    'first-seed': { type: 'string', default: '1' },
    iterations: { type: 'string', default: '200' },
    periods: { type: 'string' },
    rounds: { type: 'string' },
    floors: { type: 'string' },
    models: { type: 'string' },
  },
});

function refuse(message: string): never {
  console.error(message);
  process.exit(2);
}

function count(name: keyof typeof values): number | undefined {
  const text = values[name];
  if (text === undefined) return undefined;
  return /^[1-9]\d{0,5}$/.test(text)
    ? Number(text)
    : refuse(`--${name} is "${text}", and must be from 1 to 999999.`);
}

function chosen<Name extends string>(what: string, text: string | undefined, names: readonly Name[]): Name[] {
  const isName = (given: string): given is Name => names.includes(given as Name);
  return (text?.split(',') ?? names).map((given) =>
    isName(given) ? given : refuse(`${what} is "${given}", and must be one of ${names.join(', ')}.`),
  );
}

const seeds = Array.from({ length: count('seeds') ?? 0 }, (_, index) => (count('first-seed') ?? 0) + index);
const settings = { seeds, iterations: count('iterations') ?? 0 };
for (const mode of chosen('The mode', positionals.join() || 'untidy', ['untidy', 'plant'])) {
  if (mode === 'untidy')
    await benchUntidy({ ...settings, periods: count('periods') ?? 120 }, count('rounds'));
  else
    await benchPlant(
      { ...settings, periods: count('periods') ?? 250 },
      chosen('--floors', values.floors, FLOORS),
      chosen('--models', values.models, MODELS),
    );
}
