import { mkdirSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, parse } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describeWith } from './outside-servers.js';
import { launch, temporaryFolder } from './processes.js';

export const describeWithLibreOffice = () => describeWith({ soffice: 'LibreOffice Calc (libreoffice-calc)' });

/** One profile serves a test file, since making it takes longer than converting. */
let home: string | undefined;
let lastRun: Promise<unknown> = Promise.resolve();

/**
 * Opens all the files in one run of LibreOffice and saves them as `target`, which is an extension such as `ods`, or
 * `extension:filter:options`. Names need their extension, and must differ before it. The result has the same keys.
 */
export function savedByLibreOffice<Name extends string>(
  files: Record<Name, string | Uint8Array>,
  target: string,
  { inputFilter }: { inputFilter?: string } = {},
): Promise<Record<Name, Buffer>> {
  const convert = async () => {
    home ??= temporaryFolder();
    const folder = mkdtempSync(join(home, 'run-'));
    const out = join(folder, 'out');
    mkdirSync(out);
    const names = Object.keys(files) as Name[];
    for (const name of names) writeFileSync(join(folder, name), files[name]);
    const { stdout, stderr } = await launch(
      'soffice',
      [
        `-env:UserInstallation=${pathToFileURL(join(home, 'profile')).href}`,
        '--headless',
        ...(inputFilter ? [`--infilter=${inputFilter}`] : []),
        ...['--convert-to', target, '--outdir', out],
        ...names.map((name) => join(folder, name)),
      ],
      { env: { LC_ALL: 'C.UTF-8' } },
    ).ended;
    const saved = readdirSync(out);
    const entries = names.map((name) => {
      const result = `${parse(name).name}.${target.split(':')[0]}`;
      if (!saved.includes(result)) throw new Error(`LibreOffice did not save ${name}:\n${stdout}${stderr}`);
      return [name, readFileSync(join(out, result))];
    });
    return Object.fromEntries(entries) as Record<Name, Buffer>;
  };
  // A second run on the same profile would hand its files to the first, and end at once.
  const run = lastRun.then(convert, convert);
  lastRun = run;
  return run;
}
