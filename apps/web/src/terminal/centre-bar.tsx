import type { ReactElement, ReactNode } from 'react';
import type { Release } from '#contracts';
import { navigate, terminalPath } from '../browser/address.js';
import { minutes } from '../language/format.js';
import type { Names } from '../language/places.js';
import { words } from '../language/words.js';
import { CentreChoice } from '../ui/centre-choice.js';

/** Who is placed here, each with their centre where the whole stage is shown. */
export function peopleAt({ centre, centres, people = [] }: Release, names: Names): string[] {
  if (centre !== undefined || !centres) return people.map(names.personName);
  return centres.flatMap(
    (each) => each.people?.map((id) => `${names.personName(id)} (${names.stageName(each.centre)})`) ?? [],
  );
}

const Fact = ({ name, children }: { name: string; children: string }): ReactElement => (
  <p>
    {name}: <strong>{children}</strong>
  </p>
);

interface Props {
  release: Release;
  names: Names;
  /** Those that the operator may pick. */
  centres: string[];
}

/** Only for a stage that has centres, or in which named people are placed. */
export function CentreBar({ release, names, centres }: Props): ReactNode {
  const { plant, stage, centre, period, capacityMinutes } = release;
  const people = peopleAt(release, names);
  if (centres.length === 0 && centre === undefined && people.length === 0) return null;
  return (
    <section className="centre-bar" aria-label={names.placeName(release)}>
      {centres.length > 0 && (
        <CentreChoice
          centres={centres}
          nameOf={names.stageName}
          isBare
          value={centre}
          onValue={(picked) => {
            navigate(terminalPath(plant, { stage, centre: picked }), { replace: true });
            // A scanner's keys would pick another centre.
            (document.activeElement as HTMLElement | null)?.blur();
          }}
        />
      )}
      {period > 0 && <Fact name={words.capacity}>{minutes(capacityMinutes)}</Fact>}
      {people.length > 0 && <Fact name={words.extraWorkers}>{people.join(', ')}</Fact>}
    </section>
  );
}
