import { Module } from '@nestjs/common';
import { Relay } from './relay.js';
import { Retention } from './retention.js';

@Module({ providers: [Relay, Retention] })
export class DispatchModule {}
