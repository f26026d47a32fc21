import {
  ArrowRightLeft,
  CircleCheck,
  CircleX,
  CornerUpLeft,
  type LucideIcon,
  Pause,
  Pencil,
  Pin,
  Play,
  RotateCcw,
  Split,
  Zap,
} from 'lucide-react';
import { type ReactElement, useState } from 'react';
import type { OrderDetail, PlantSummary } from '#contracts';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { usePlant } from '../plant-context.js';
import { movableWork, MoveDialog } from './move-dialog.js';
import { ChangeOrderDialog, PinOrderDialog } from './order-dialogs.js';
import { ReworkDialog, workedStages } from './rework-dialog.js';
import { mostToSplit, SplitDialog } from './split-dialog.js';
import { type StatusChange, statusChangeNames, StatusDialog } from './status-dialog.js';
import { isOpen } from './order-status.js';

const formNames = screenText('formNames');

const FORMS = {
  change: ChangeOrderDialog,
  pin: PinOrderDialog,
  split: SplitDialog,
  move: MoveDialog,
  rework: ReworkDialog,
};

type Kind = keyof typeof FORMS | StatusChange;

const hasForm = (kind: Kind): kind is keyof typeof FORMS => kind in FORMS;

const isMoving = (order: OrderDetail): boolean => isOpen(order) && order.status !== 'held';
const isReopenable = ({ status, closed }: OrderDetail): boolean => closed || status === 'cancelled';

const ACTIONS: {
  kind: Kind;
  Icon: LucideIcon;
  suits: (order: OrderDetail, plant: PlantSummary) => boolean;
}[] = [
  { kind: 'change', Icon: Pencil, suits: ({ status }) => status !== 'cancelled' },
  {
    kind: 'pin',
    Icon: Pin,
    suits: (order) =>
      (isMoving(order) && order.status !== 'released') || (isOpen(order) && order.pinned !== null),
  },
  { kind: 'expedited', Icon: Zap, suits: (order) => isMoving(order) && !order.expedited },
  { kind: 'held', Icon: Pause, suits: isMoving },
  { kind: 'resumed', Icon: Play, suits: ({ status }) => status === 'held' },
  { kind: 'split', Icon: Split, suits: (order) => isOpen(order) && mostToSplit(order) > 0 },
  {
    kind: 'move',
    Icon: ArrowRightLeft,
    suits: (order, plant) => isOpen(order) && movableWork(order, plant).length > 0,
  },
  {
    kind: 'rework',
    Icon: CornerUpLeft,
    suits: (order) => !isReopenable(order) && workedStages(order).size > 0,
  },
  { kind: 'closed', Icon: CircleCheck, suits: isOpen },
  { kind: 'cancelled', Icon: CircleX, suits: isOpen },
  { kind: 'reopened', Icon: RotateCcw, suits: isReopenable },
];

/** The buttons of those actions that suit an order in its present state. */
export function ActionButtons<K extends Kind>({
  detail,
  only,
  onPick,
}: {
  detail: OrderDetail;
  only: readonly K[];
  onPick: (kind: K) => void;
}): ReactElement {
  const { summary } = usePlant();
  return (
    <>
      {ACTIONS.filter(({ suits }) => suits(detail, summary)).map(({ kind, Icon }) => {
        const offered = only.find((each) => each === kind);
        return (
          offered && (
            <button key={kind} onClick={() => onPick(offered)}>
              <Icon />
              {hasForm(kind) ? formNames[kind] : statusChangeNames[kind]}
            </button>
          )
        );
      })}
    </>
  );
}

/** What a planner can do to an order. */
export function OrderActions({ detail }: { detail: OrderDetail }): ReactElement {
  const [open, setOpen] = useState<Kind>();
  const dialog = (kind: Kind): ReactElement => {
    const props = { detail, onClose: () => setOpen(undefined) };
    if (!hasForm(kind)) return <StatusDialog change={kind} {...props} />;
    const Form = FORMS[kind];
    return <Form {...props} />;
  };
  return (
    <>
      <div className="row" role="group" aria-label={words.actions}>
        <ActionButtons detail={detail} only={ACTIONS.map(({ kind }) => kind)} onPick={setOpen} />
      </div>
      {open && dialog(open)}
    </>
  );
}
