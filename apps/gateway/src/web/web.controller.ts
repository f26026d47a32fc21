import { fileURLToPath } from 'node:url';
import { Controller, Get, NotFoundException, Param, Res } from '@nestjs/common';
import type { Response } from 'express';
import { Refusal } from '#contracts';
import { phrases } from '#language';

const notFound = phrases('notFound');

const BUILT_APP = fileURLToPath(new URL('../../../../web/', import.meta.url));

const ALWAYS_ASK = 'no-cache';
/** An asset's name holds the hash of its content. */
const FOR_EVER = 'public, max-age=31536000, immutable';
/** Lets a terminal open offline where there is no service worker. Once online, the page checks its own version. */
const FOR_A_MONTH = 'private, max-age=2592000';

/** `root` confines the file to the built app. */
function send(response: Response, file: string, caching: string, ifMissing: () => Error): Promise<void> {
  const options = {
    root: BUILT_APP,
    cacheControl: false,
    acceptRanges: false,
    headers: { 'Cache-Control': caching },
  };
  return new Promise((resolve, reject) => {
    response.sendFile(file, options, (error?: NodeJS.ErrnoException) => {
      if (!error || response.headersSent || error.code === 'ECONNABORTED') resolve();
      else reject(ifMissing());
    });
  });
}

const notBuilt = (): Error => new Refusal(404, notFound.webApp);

/** The pages hold no data, so they need no token: the app signs in and calls the API. */
@Controller()
export class WebController {
  @Get(['/', 'new', 'plants/*view', 'wall/:plant'])
  dashboard(@Res() response: Response): Promise<void> {
    return send(response, 'index.html', ALWAYS_ASK, notBuilt);
  }

  @Get(['terminal/:plant/:stage', 'terminal/:plant/:stage/sheet'])
  terminal(@Res() response: Response): Promise<void> {
    return send(response, 'index.html', FOR_A_MONTH, notBuilt);
  }

  @Get('service-worker.js')
  serviceWorker(@Res() response: Response): Promise<void> {
    return send(response, 'service-worker.js', ALWAYS_ASK, notBuilt);
  }

  @Get('assets/:file')
  asset(@Param('file') file: string, @Res() response: Response): Promise<void> {
    return send(response, `assets/${file}`, FOR_EVER, () => new NotFoundException());
  }
}
