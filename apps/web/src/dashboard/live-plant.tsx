import { type ReactElement, type ReactNode, useEffect } from 'react';
import { Refusal, routes } from '#contracts';
import { mayPlan } from '../api/session.js';
import { pathOf } from '../browser/address.js';
import { shelf } from '../browser/storage.js';
import { namesOf } from '../language/places.js';
import { screenText } from '../language/text.js';
import { words } from '../language/words.js';
import { EntryPage } from '../ui/entry-page.js';
import { Link } from '../ui/link.js';
import { Failure, Loading, Notice } from '../ui/states.js';
import { useApi, useLiveUpdates, useSession } from './data.js';
import { usePeriodWords } from './parts/use-period-words.js';
import { PlantContext, type PlantView, usePeriods, usePlan } from './plant-context.js';

const text = screenText('livePlant');

export const LAST_PLANT_KEY = 'last-plant';

interface Props {
  plant: string;
  /** Rendered while the plant's status is on its way, to start other reads. */
  prefetch?: ReactNode;
  /** @param isLive false while the server cannot be reached */
  children: (isLive: boolean) => ReactNode;
}

/** Gives its children a plant once that is loaded, and keeps all that they read up to date. */
export function LivePlant({ plant, prefetch, children }: Props): ReactElement {
  const { access } = useSession();
  const status = useApi(routes.getStatus, { plant });
  const [planned, past] = [usePlan(plant).data?.periods, usePeriods(plant).data?.periods];
  const when = usePeriodWords(plant, status.data, past, planned);
  useLiveUpdates(plant);
  useEffect(() => shelf.write(LAST_PLANT_KEY, status.isSuccess ? plant : null), [plant, status.isSuccess]);

  const summary = status.data;
  if (!summary || !when) {
    if (!status.errorUpdateCount)
      return (
        <>
          {prefetch}
          <Loading />
        </>
      );
    const isUnknown = status.error instanceof Refusal && status.error.status === 404;
    return (
      <EntryPage title={`${words.plant} ${plant}`}>
        {isUnknown ? (
          <Notice tone="bad">{text.unknown}</Notice>
        ) : status.error ? (
          <Failure error={status.error} />
        ) : (
          <Loading />
        )}
        <Link to="/">{text.home}</Link>
      </EntryPage>
    );
  }

  const context: PlantView = {
    plant,
    summary,
    mayPlan: mayPlan(access),
    path: (...segments) => pathOf('plants', plant, ...segments),
    ...namesOf(summary),
    when,
    dayOf: (period) => when.day(period),
  };
  return <PlantContext value={context}>{children(!status.error)}</PlantContext>;
}
