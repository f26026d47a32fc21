import 'reflect-metadata';
import type { AddressInfo } from 'node:net';
import type { DynamicModule, Type } from '@nestjs/common';
import { APP_FILTER, APP_GUARD, APP_INTERCEPTOR, NestFactory } from '@nestjs/core';
import type { NestExpressApplication } from '@nestjs/platform-express';
import helmet from 'helmet';
import { pino } from 'pino';
import { messageOf } from '#contracts';
import { phrases, WordedError } from '#language';
import { installLanguages } from '#languages';
import { Store } from '#store';
import { Authenticator } from './access.js';
import { Health, HealthController } from './health.js';
import { LanguageInterceptor, Translator } from './language.js';
import { Metrics, MetricsController } from './metrics.js';
import { ProblemFilter } from './problem-filter.js';
import { openResources, type Resources } from './resources.js';
import { RouteGuard } from './route.js';
import { Runtime } from './runtime.js';
import type { Settings } from '#settings';

const text = phrases('startUp');

/** Requests that are under way get this long to finish at a shutdown. */
const DRAIN_MS = 10_000;

export interface RunningHost {
  url: string;
  store: Store;
  /** Rejects if the embedded database dies, after which the process cannot work. */
  crashed: Promise<never>;
  stop: () => Promise<void>;
}

class HostModule {}

function hostModule(services: Type[], { runtime, store }: Resources): DynamicModule {
  const shared = [
    { provide: Runtime, useValue: runtime },
    { provide: Store, useValue: store },
    Metrics,
    Health,
    Authenticator,
  ];
  return {
    module: HostModule,
    global: true,
    imports: services,
    controllers: [HealthController, MetricsController],
    providers: [
      ...shared,
      Translator,
      { provide: APP_GUARD, useClass: RouteGuard },
      { provide: APP_INTERCEPTOR, useClass: LanguageInterceptor },
      { provide: APP_FILTER, useClass: ProblemFilter },
    ],
    exports: [Runtime, Store, Metrics, Health, Authenticator],
  };
}

async function listen(app: NestExpressApplication, { host, port }: Settings): Promise<string> {
  // Longer than a load balancer's usual 60 s, so that it never reuses a connection that is closing.
  app.getHttpServer().keepAliveTimeout = 65_000;
  await app.init();
  await app.listen(port, host).catch((error: NodeJS.ErrnoException) => {
    throw new WordedError(
      error.code === 'EADDRINUSE'
        ? text.portInUse({ host, port })
        : text.cannotListen({ host, port, cause: messageOf(error) }),
    );
  });
  const { address, port: bound } = app.getHttpServer().address() as AddressInfo;
  const reachable = ['0.0.0.0', '::'].includes(address) ? '127.0.0.1' : address;
  return `http://${reachable.includes(':') ? `[${reachable}]` : reachable}:${bound}`;
}

async function drain(app: NestExpressApplication): Promise<void> {
  const server = app.getHttpServer();
  const sweep = setInterval(() => server.closeIdleConnections(), 50);
  const deadline = setTimeout(() => server.closeAllConnections(), DRAIN_MS);
  await app.close().finally(() => {
    clearInterval(sweep);
    clearTimeout(deadline);
  });
}

/** Runs any set of services in this process, on one port and one database. */
export async function host(services: Type[], settings: Settings): Promise<RunningHost> {
  const log = pino(
    {
      level: settings.logLevel,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
    },
    process.stderr,
  );
  let onCrash: (error: Error) => void = () => undefined;
  const crashed = new Promise<never>((_, reject) => (onCrash = reject));
  crashed.catch(() => undefined);

  await installLanguages();
  const resources = await openResources(settings, log, onCrash);
  let app: NestExpressApplication | undefined;
  const stop = async (): Promise<void> => {
    try {
      if (app) await drain(app);
    } finally {
      await resources.close();
    }
  };
  try {
    const options = { logger: false as const, bodyParser: false, abortOnError: false };
    app = await NestFactory.create<NestExpressApplication>(hostModule(services, resources), options);
    // A factory's tablets often reach the gateway over plain HTTP, so nothing here forces HTTPS.
    const directives = { upgradeInsecureRequests: null, styleSrc: ["'self'"], fontSrc: ["'self'"] };
    app.use(helmet({ strictTransportSecurity: false, contentSecurityPolicy: { directives } }));
    app.use(app.get(Metrics).timeRequests);
    app.set('etag', false);
    app.get(Health).watch('database', () => resources.store.ping());
    return { url: await listen(app, settings), store: resources.store, crashed, stop };
  } catch (error) {
    await stop().catch(() => undefined);
    throw error;
  }
}
