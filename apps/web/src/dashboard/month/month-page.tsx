import '../../styles/manager.css';
import { keepPreviousData } from '@tanstack/react-query';
import { CalendarX, ChevronLeft, ChevronRight, Printer } from 'lucide-react';
import type { ReactElement } from 'react';
import { CURRENT_MONTH, type Month, routes } from '#contracts';
import { navigate, useAddress } from '../../browser/address.js';
import { plainDate } from '../../language/format.js';
import { locale } from '../../language/language.js';
import { screenText } from '../../language/text.js';
import { Empty, Notice } from '../../ui/states.js';
import { COSTLY, useApi } from '../data.js';
import { Loaded, PageHead } from '../parts/layout.js';
import { usePlant } from '../plant-context.js';
import { DailyOutput } from './daily-output.js';
import { MonthFigures } from './month-figures.js';
import { OperatorOutput } from './operator-output.js';
import { Overtime } from './overtime.js';
import { Scrap } from './scrap.js';

const text = screenText('monthPage');

const REFRESH_MS = 60_000;

function nameOf(month: string): string {
  const name = new Date(`${month}-01`).toLocaleDateString(locale(), {
    month: 'long',
    year: 'numeric',
    timeZone: 'UTC',
  });
  return name[0].toLocaleUpperCase(locale()) + name.slice(1);
}

function Head({ month: { month, previous, next, periods, isOpen } }: { month: Month }): ReactElement {
  const { plant, summary, path } = usePlant();
  const dates = periods && { from: plainDate(periods.firstDate), to: plainDate(periods.lastDate) };
  const step = (to: string | null, label: string, icon: ReactElement): ReactElement => (
    <button
      className="icon"
      aria-label={label}
      title={label}
      disabled={!to}
      onClick={() => to && navigate(path('month', to))}
    >
      {icon}
    </button>
  );
  return (
    <PageHead
      title={nameOf(month)}
      hint={[summary.name || plant, dates && (isOpen ? text.soFar : text.between)(dates)]
        .filter(Boolean)
        .join(' · ')}
      actions={
        <>
          {step(previous, text.previous, <ChevronLeft />)}
          {step(next, text.next, <ChevronRight />)}
          <button onClick={() => print()}>
            <Printer />
            {text.print}
          </button>
        </>
      }
    />
  );
}

export function MonthPage(): ReactElement {
  const { plant, summary } = usePlant();
  const [, , , asked = CURRENT_MONTH] = useAddress().segments;
  const query = useApi(
    routes.getMonth,
    { plant, month: asked },
    {
      ...COSTLY,
      // Read again at each roll, but not at each report.
      queryKey: [routes.getMonth.path, plant, asked, summary.period],
      refetchInterval: ({ state }) => (state.data?.isOpen ? REFRESH_MS : false),
      placeholderData: keepPreviousData,
    },
  );
  return (
    <Loaded query={query}>
      {(month) => (
        <div className="month" aria-busy={query.isPlaceholderData}>
          <Head month={month} />
          {month.droppedOrders > 0 && (
            <Notice tone="warn">{text.dropped({ count: month.droppedOrders })}</Notice>
          )}
          {month.periods ? (
            <>
              <MonthFigures month={month} />
              <DailyOutput month={month} />
              <Scrap scrap={month.scrap} />
              {month.overtime?.length ? <Overtime overtime={month.overtime} /> : null}
              <OperatorOutput operators={month.operators} />
            </>
          ) : (
            <div className="card">
              <Empty icon={CalendarX} title={text.none}>
                {summary.period === 0 && text.noneHint}
              </Empty>
            </div>
          )}
        </div>
      )}
    </Loaded>
  );
}
