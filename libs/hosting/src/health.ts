import { Controller, Get, Injectable } from '@nestjs/common';
import { Refusal } from '#contracts';
import { Runtime } from './runtime.js';

const CHECK_MS = 3_000;

/** The things that must answer for this process to be able to work. */
@Injectable()
export class Health {
  private readonly checks = new Map<string, () => Promise<void>>();

  constructor(private readonly runtime: Runtime) {}

  watch(name: string, check: () => Promise<void>): void {
    this.checks.set(name, check);
  }

  async failing(): Promise<string[]> {
    const results = [...this.checks].map(async ([name, check]) => {
      let timer: NodeJS.Timeout | undefined;
      const late = new Promise<never>((_, reject) => {
        timer = setTimeout(() => reject(new Error(`No answer in ${CHECK_MS} ms`)), CHECK_MS);
      });
      try {
        await Promise.race([check(), late]);
        return [];
      } catch (error) {
        this.runtime.log.warn({ err: error, check: name }, 'A health check failed');
        return [name];
      } finally {
        clearTimeout(timer);
      }
    });
    return (await Promise.all(results)).flat();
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
  async ready(): Promise<{ status: string }> {
    const failing = await this.health.failing();
    if (failing.length > 0)
      throw new Refusal(503, `Not ready: no answer from ${failing.join(', ')}.`, { failing });
    return { status: 'ready' };
  }
}
