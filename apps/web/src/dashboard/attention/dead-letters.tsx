import { type ReactElement, useState } from 'react';
import { type DeadLetter, routes } from '#contracts';
import { dayAndTime } from '../../language/format.js';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { useAction, useApi } from '../data.js';
import { FormDialog } from '../parts/form-dialog.js';
import { FormFailure } from '../parts/form-failure.js';
import { plainText } from '../parts/server-text.js';
import { Table } from '../parts/table.js';
import { usePlant } from '../plant-context.js';
import { concernNames } from './concerns.js';

const text = screenText('deadLetters');

const SHOWN_CHARACTERS = 4_000;

function DiscardDialog({ id, onClose }: { id: string; onClose: () => void }): ReactElement {
  const { plant } = usePlant();
  const discard = useAction((client) => client.call(routes.discardDeadLetter, { plant, id }), onClose);
  return (
    <FormDialog
      title={text.discardTitle}
      submit={text.discard}
      isDangerous
      action={discard}
      onClose={onClose}
    >
      <p>{text.discardHint}</p>
    </FormDialog>
  );
}

/** A large list has only the start of some bodies, so the rest is fetched when it is asked for. */
function LetterBody({
  letter: { id, origin, body: listed, cut = false },
}: {
  letter: DeadLetter;
}): ReactElement {
  const { plant } = usePlant();
  const [isOpen, setOpen] = useState(false);
  const whole = useApi(routes.getDeadLetter, { plant, id }, { enabled: cut && isOpen });
  const body = whole.data?.body ?? listed;
  const hasMore = (cut && !whole.data) || body.length > SHOWN_CHARACTERS;
  return (
    <details onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>{text.event({ origin })}</summary>
      <code>{hasMore ? `${body.slice(0, SHOWN_CHARACTERS)}…` : body}</code>
    </details>
  );
}

export function DeadLetters({
  deadLetters,
  total,
}: {
  deadLetters: DeadLetter[];
  total: number;
}): ReactElement {
  const { plant, summary, when, mayPlan } = usePlant();
  const [discarding, setDiscarding] = useState<string>();
  const replay = useAction((client, id: string) => client.call(routes.replayDeadLetter, { plant, id }));
  return (
    <>
      {replay.error && <FormFailure error={replay.error} />}
      <Table
        label={concernNames.dead}
        rows={deadLetters}
        total={total}
        pageSize={10}
        keyOf={({ id }) => id}
        columns={[
          {
            head: text.received,
            cell: ({ receivedAt }) => <time>{dayAndTime(receivedAt, summary.timeZone)}</time>,
          },
          {
            head: words.reason,
            isProse: true,
            cell: (letter) => (
              <>
                {plainText(letter.reason, when)}
                <LetterBody letter={letter} />
              </>
            ),
          },
          mayPlan && {
            head: words.actions,
            isQuiet: true,
            isFigure: true,
            cell: ({ id }) => (
              <>
                <button onClick={() => replay.mutate(id)}>{text.replay}</button>{' '}
                <button className="quiet" onClick={() => setDiscarding(id)}>
                  {text.discard}
                </button>
              </>
            ),
          },
        ]}
      />
      {discarding && <DiscardDialog id={discarding} onClose={() => setDiscarding(undefined)} />}
    </>
  );
}
