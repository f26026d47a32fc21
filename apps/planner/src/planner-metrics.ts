import { Injectable } from '@nestjs/common';
import { Metrics } from '#hosting';

const SECONDS = [0.1, 0.5, 1, 2.5, 5, 10, 15, 30, 60, 300, 3_600];

@Injectable()
export class PlannerMetrics {
  readonly rollSeconds;
  readonly rollLatenessSeconds;
  readonly replanSeconds;
  readonly failures;

  constructor(metrics: Metrics) {
    this.rollSeconds = metrics.histogram('roll_seconds', 'Time that a roll took.', [], SECONDS);
    this.rollLatenessSeconds = metrics.histogram(
      'roll_lateness_seconds',
      'From when the clock was owed a roll until the period was open.',
      [],
      SECONDS,
    );
    this.replanSeconds = metrics.histogram('replan_seconds', 'Time that a replan took.', [], SECONDS);
    this.failures = metrics.counter('planner_failures_total', 'Tasks that failed and stay owed.', ['task']);
    // A series that starts at 1 shows no increase.
    for (const task of ['roll', 'replan']) this.failures.inc({ task }, 0);
  }
}
