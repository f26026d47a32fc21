import { Module } from '@nestjs/common';
import { SheetThreads } from '#spreadsheets';
import { DeskModule } from '../desk/desk.module.js';
import { ExportsController } from './exports.controller.js';
import { ImportsController } from './imports.controller.js';
import { LayoutsController } from './layouts.controller.js';

@Module({
  imports: [DeskModule],
  controllers: [ImportsController, LayoutsController, ExportsController],
  providers: [SheetThreads],
})
export class SpreadsheetsModule {}
