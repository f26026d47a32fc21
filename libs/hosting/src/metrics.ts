import { Controller, Get, Injectable, Res } from '@nestjs/common';
import type { RequestHandler, Response } from 'express';
import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import { within } from './within.js';

const READING_MS = 3_000;

export type Reading<Label extends string> = [labels: Record<Label, string | number>, value: number];

/** A set of Prometheus metrics, all named `pbc_…`. */
export class MetricSet {
  protected readonly registry = new Registry();

  counter<Label extends string>(name: string, help: string, labelNames: Label[]): Counter<Label> {
    return new Counter({ name: `pbc_${name}`, help, labelNames, registers: [this.registry] });
  }

  histogram<Label extends string>(
    name: string,
    help: string,
    labelNames: Label[],
    buckets: number[],
  ): Histogram<Label> {
    return new Histogram({ name: `pbc_${name}`, help, labelNames, buckets, registers: [this.registry] });
  }

  /** Read at each scrape. A reading that fails or hangs is left out, so that the others still get through. */
  gauge<Label extends string>(
    name: string,
    help: string,
    labelNames: Label[],
    read: () => Reading<Label>[] | Promise<Reading<Label>[]>,
  ): void {
    const gauge: Gauge<Label> = new Gauge({
      name: `pbc_${name}`,
      help,
      labelNames,
      registers: [this.registry],
      collect: async () => {
        const readings = await within(READING_MS, read).catch(() => []);
        gauge.reset();
        // Without labels, a reset gauge would claim to have read 0.
        if (labelNames.length === 0) gauge.remove();
        for (const [labels, value] of readings) gauge.set(labels, value);
      },
    });
  }

  async send(response: Response): Promise<void> {
    const text = await this.registry.metrics();
    response.set('Content-Type', this.registry.contentType).end(text);
  }
}

/** The metrics of this process. They need no token, so none of them may name a plant or tell its figures. */
@Injectable()
export class Metrics extends MetricSet {
  private readonly requests = this.histogram(
    'http_request_seconds',
    'Time to answer a request.',
    ['method', 'route', 'status'],
    [0.01, 0.05, 0.25, 1, 5, 30],
  );

  constructor() {
    super();
    collectDefaultMetrics({ register: this.registry, eventLoopMonitoringPrecision: 100 });
  }

  readonly timeRequests: RequestHandler = (request, response, next) => {
    const stop = this.requests.startTimer();
    response.once('finish', () => {
      if (String(response.getHeader('content-type')).startsWith('text/event-stream')) return;
      const route = String((request.route as { path?: unknown } | undefined)?.path ?? 'other');
      stop({ method: request.method, route, status: response.statusCode });
    });
    next();
  };
}

@Controller()
export class MetricsController {
  constructor(private readonly metrics: Metrics) {}

  @Get('metrics')
  get(@Res() response: Response): Promise<void> {
    return this.metrics.send(response);
  }
}
