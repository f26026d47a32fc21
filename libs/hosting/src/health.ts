import { Controller, Get, Injectable } from '@nestjs/common';
import { messageOf, Refusal } from '#contracts';
import { phrases } from '#language';
import { Metrics } from './metrics.js';
import { Runtime } from './runtime.js';
import { within } from './within.js';

const text = phrases('service');

const CHECK_MS = 2_500;

interface Watch {
  check: () => Promise<void> | void;
  /** False for a part without which the process still does all its work. */
  isVital: boolean;
}

/** The things that this process depends on, and whether they answer. */
@Injectable()
export class Health {
  private readonly watches = new Map<string, Watch>();

  constructor(
    private readonly runtime: Runtime,
    metrics: Metrics,
  ) {
    metrics.gauge('dependency_up', 'Whether a part that this process uses answers.', ['name'], async () =>
      (await this.look()).map(({ name, isUp }) => [{ name }, Number(isUp)]),
    );
  }

  watch(name: string, check: Watch['check'], { isVital = true } = {}): void {
    this.watches.set(name, { check, isVital });
  }

  look(): Promise<{ name: string; isVital: boolean; isUp: boolean }[]> {
    return Promise.all(
      [...this.watches].map(async ([name, { check, isVital }]) => {
        try {
          await within(CHECK_MS, check);
          return { name, isVital, isUp: true };
        } catch (error) {
          this.runtime.log.warn({ check: name, cause: messageOf(error) }, 'A health check failed');
          return { name, isVital, isUp: false };
        }
      }),
    );
  }
}

@Controller('health')
export class HealthController {
  constructor(private readonly health: Health) {}

  @Get('live')
  live(): { status: string } {
    return { status: 'live' };
  }

  @Get('ready')
  async ready(): Promise<{ status: string; failing?: string[] }> {
    const down = (await this.health.look()).filter(({ isUp }) => !isUp);
    const failing = down.map(({ name }) => name);
    if (down.some(({ isVital }) => isVital))
      throw new Refusal(503, text.notReady({ parts: failing.join(', ') }), { failing });
    return failing.length > 0 ? { status: 'degraded', failing } : { status: 'ready' };
  }
}
