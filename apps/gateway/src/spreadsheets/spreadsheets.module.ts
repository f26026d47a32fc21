import { Module } from '@nestjs/common';
import { SheetThreads } from '#spreadsheets';
import { ExportsController } from './exports.controller.js';
import { ImportsController } from './imports.controller.js';

@Module({ controllers: [ImportsController, ExportsController], providers: [SheetThreads] })
export class SpreadsheetsModule {}
