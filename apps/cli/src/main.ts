#!/usr/bin/env node
import { METHODS } from '#solver';
console.log(METHODS);
