import { Controller, Get } from '@nestjs/common';
import { openApiDocument } from '#contracts';

@Controller()
export class OpenApiController {
  private document: object | undefined;

  @Get('openapi.json')
  get(): object {
    return (this.document ??= openApiDocument());
  }
}
