import type { ReactElement } from 'react';
import {
  Bar,
  CartesianGrid,
  ComposedChart,
  Line,
  ResponsiveContainer,
  Tooltip,
  XAxis,
  YAxis,
} from 'recharts';
import { NONE, number, percent } from '../../language/format.js';
import { screenText } from '../../language/text.js';
import { Panel } from '../parts/layout.js';
import type { PeriodLabels } from './period-labels.js';

const text = screenText('trend');

const COLOUR = '#0b6586';
const AXIS = { tickLine: false, axisLine: false, tick: { fontSize: 11, fill: '#526170' } };

export interface Series {
  /** Shares are drawn as a line, amounts as bars. */
  kind: 'share' | 'amount';
  points: { period: number; value: number | null }[];
  /** Over all the periods shown. */
  overall: number | null;
  labels: PeriodLabels;
}

export function Trend({
  title,
  hint,
  kind,
  points,
  overall,
  labels,
}: Series & { title: string; hint: string }): ReactElement {
  const format = (value: number): string =>
    kind === 'share' ? percent(value) : number(value, value < 100 ? 1 : 0);
  const top = Math.ceil(4 * Math.max(1, ...points.map(({ value }) => value ?? 0))) / 4;
  const shareAxis = { domain: [0, top], ticks: [0, 0.5, 1] };
  return (
    <Panel
      title={title}
      hint={hint}
      actions={
        <span className="overall">
          <strong>{overall === null ? NONE : format(overall)}</strong>
          <small>{kind === 'share' ? text.overall : text.mean}</small>
        </span>
      }
    >
      <ResponsiveContainer height={150}>
        <ComposedChart data={points} aria-label={title} margin={{ top: 8, right: 10, bottom: 0, left: 0 }}>
          <CartesianGrid vertical={false} stroke="#e6eaee" />
          <XAxis dataKey="period" tickFormatter={labels.short} minTickGap={18} height={22} {...AXIS} />
          <YAxis
            tickFormatter={format}
            width={48}
            {...AXIS}
            {...(kind === 'share' ? shareAxis : { allowDecimals: false, tickCount: 4 })}
          />
          <Tooltip
            isAnimationActive={false}
            formatter={(value) => format(Number(value))}
            labelFormatter={(period) => labels.full(Number(period))}
            separator=": "
          />
          {kind === 'share' ? (
            <Line
              name={title}
              dataKey="value"
              stroke={COLOUR}
              strokeWidth={2}
              dot={points.length <= 40 && { r: 2, fill: COLOUR }}
              connectNulls
              isAnimationActive={false}
            />
          ) : (
            <Bar
              name={title}
              dataKey="value"
              fill={COLOUR}
              maxBarSize={20}
              radius={[2, 2, 0, 0]}
              isAnimationActive={false}
            />
          )}
        </ComposedChart>
      </ResponsiveContainer>
    </Panel>
  );
}
