import { access, constants, stat, writeFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import {
  check,
  faultsPhrase,
  type PlantDocument,
  plantSchema,
  type Study,
  studyDesignSchema,
} from '#contracts';
import { groupBy, plantFaults, usualCapacity } from '#production';
import {
  labelOf,
  measureLabels,
  periodsInAYear,
  runStudy,
  shoeFactory,
  type StudyProgress,
  studyReport,
  topicTitles,
} from '#simulation';
import { commandText, language, said } from '../language.js';
import { printable, show, table } from '../print.js';
import { readDocument } from '../read-document.js';

const text = commandText('simulateCommand');
const files = commandText('inputFile');

export interface SimulateOptions {
  out: string;
  periods?: number;
  seeds: number;
  seed: number;
  load: number;
  methods: string[];
  policies: string[];
  periodLengths: number[];
  double?: string[][] | false;
  iterations?: number;
  json?: boolean;
}

async function plantIn(file: string): Promise<PlantDocument> {
  const read = check(plantSchema, await readDocument(file));
  const faults = read.ok ? plantFaults(read.value).slice(0, 20) : read.faults;
  if (!read.ok || faults.length > 0)
    throw new Error(`${file}: ${said(faultsPhrase(faults, text.wholePlant))}.`);
  return read.value;
}

function usualDoubles({ stages }: PlantDocument): string[][] {
  const own = stages.filter(({ span }) => span > 1);
  const largest = stages.toSorted((a, b) => usualCapacity(b) - usualCapacity(a)).slice(0, 1);
  return [[], (own.length > 0 ? own : largest).map(({ id }) => id)];
}

/** Checked first, so that minutes of simulation are not lost to a mistyped path. */
async function requireWritable(out: string, plantFile: string | undefined): Promise<void> {
  const cannot = (cause: string): Error => new Error(files.cannotWrite({ file: out, cause }));
  if (plantFile !== undefined && resolve(plantFile) === resolve(out)) throw cannot(text.isPlantFile);
  const existing = await stat(out).catch(() => undefined);
  if (existing?.isDirectory()) throw cannot(files.folder);
  await access(existing ? out : dirname(out), constants.W_OK).catch((error: NodeJS.ErrnoException) => {
    throw cannot(error.code === 'ENOENT' ? files.noFolder : files.denied);
  });
}

/** One line that is redrawn on a terminal; elsewhere a line for each tenth. */
function progressPrinter(): (progress: StudyProgress) => void {
  const { isTTY } = process.stderr;
  let shown = -1;
  return ({ variant, rolls, totalRolls }) => {
    const step = Math.floor((rolls / totalRolls) * (isTTY ? 200 : 10));
    if (step === shown) return;
    shown = step;
    const line = text.progress({
      percent: Math.floor((rolls / totalRolls) * 100),
      rolls: totalRolls,
      variant: labelOf(variant, language()),
    });
    process.stderr.write(isTTY ? `\r\x1b[K${rolls < totalRolls ? line : ''}` : `${line}\n`);
  };
}

function describe({ variants }: Study, out: string): string {
  const measures = measureLabels(language());
  const tables = [...groupBy(variants, ({ topic }) => topic)].map(([topic, own]) => {
    const rows = own.map((variant) => [
      labelOf(variant, language()),
      ...measures.map(({ name, format }) => ({ figure: format(variant.mean[name]) })),
    ]);
    return table([topicTitles(language())[topic], ...measures.map(({ title }) => title.toLowerCase())], rows);
  });
  return [...tables, text.wrote({ file: printable(out) })].join('\n\n');
}

export async function runSimulation(file: string | undefined, options: SimulateOptions): Promise<void> {
  const plant = file === undefined ? shoeFactory().plant : await plantIn(file);
  const { out, seeds, load, methods, policies, periodLengths, double, iterations } = options;
  const design = check(studyDesignSchema, {
    ...{ seeds, load, methods, policies, periodLengths, iterations },
    periods: options.periods ?? periodsInAYear(plant),
    firstSeed: options.seed,
    doublePeriods: double === false ? [] : (double ?? usualDoubles(plant)),
  });
  if (!design.ok) throw new Error(`${said(faultsPhrase(design.faults))}.`);
  await requireWritable(out, file);
  const study = await runStudy(plant, design.value, progressPrinter());
  await writeFile(out, studyReport(study, language()));
  show(options, study, () => describe(study, out));
}
