import { figure } from '#contracts';
import { sumOf } from '#production';

const row = (label: string, cells: string[]): string =>
  label.padEnd(44) + cells.map((cell) => cell.padStart(10)).join('');

/** Each measure's mean, least and most over the runs. */
export function printSpread<Run>(
  title: string,
  runs: readonly Run[],
  measures: Record<string, (run: Run) => number>,
): void {
  console.log(row(title, ['mean', 'least', 'most']));
  for (const [label, measure] of Object.entries(measures)) {
    const each = runs.map(measure);
    const spread = [sumOf(runs, measure) / runs.length, Math.min(...each), Math.max(...each)];
    console.log(
      row(
        `  ${label}`,
        spread.map((value) => figure(value)),
      ),
    );
  }
}

/** Fails the benchmark if any seed missed. */
export function reportMissed(target: string, seeds: readonly number[]): void {
  if (seeds.length === 0) return;
  console.log(`  MISSED ${target} with seeds ${seeds.join(', ')}`);
  process.exitCode = 1;
}

export interface Settings {
  seeds: number[];
  periods: number;
  iterations: number;
}
