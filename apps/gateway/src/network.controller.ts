import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { networkInterfaces } from 'node:os';
import { Controller, Req } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import type { Request } from 'express';
import { type ReplyOf, routes } from '#contracts';
import { Route } from '#hosting';
import { isLoopback, networkUrls } from './network.js';

@Controller()
export class NetworkController {
  constructor(private readonly host: HttpAdapterHost) {}

  @Route(routes.getNetwork)
  network(@Req() { socket }: Request): ReplyOf<typeof routes.getNetwork> {
    const bound = (this.host.httpAdapter.getHttpServer() as Server).address() as AddressInfo;
    // A caller from elsewhere has an address that works. In a container, ours would be the container's.
    const isOwnMachine = isLoopback(socket.remoteAddress ?? '');
    return {
      localOnly: isLoopback(bound.address),
      urls: isOwnMachine ? networkUrls(bound, networkInterfaces()) : [],
    };
  }
}
