import { ChevronRight, CircleCheckBig } from 'lucide-react';
import type { ReactElement } from 'react';
import { number } from '../../language/format.js';
import { screenText } from '../../language/text.js';
import { Link } from '../../ui/link.js';
import { Empty, Failure, Loading } from '../../ui/states.js';
import { Badge } from '../parts/layout.js';
import { usePlant } from '../plant-context.js';
import { concernNames, useConcerns } from './concerns.js';

const text = screenText('concernList');

const GRAVE = ['roll', 'late', 'unplannable', 'breakdowns', 'dead'];

export function ConcernList(): ReactElement {
  const { path } = usePlant();
  const { concerns, isKnown, error } = useConcerns();
  if (!isKnown) return error ? <Failure error={error} /> : <Loading />;
  if (concerns.length === 0) {
    return (
      <Empty icon={CircleCheckBig} title={text.calm}>
        {text.calmHint}
      </Empty>
    );
  }
  return (
    <ul className="concerns">
      {concerns.map(({ kind, count }) => (
        <li key={kind}>
          <Link to={path('attention')}>
            <span>{concernNames[kind]}</span>
            <Badge tone={GRAVE.includes(kind) ? 'bad' : 'warn'}>
              {kind === 'roll' ? '!' : number(count)}
            </Badge>
            <ChevronRight />
          </Link>
        </li>
      ))}
    </ul>
  );
}
