import type { Scope } from '../../base/scope.ts';
import { CLOCK } from '../../base/tokens.ts';
import { Table } from '../../platform/table/table.ts';
import { ReportBuffer } from './buffer.ts';
import { ReportWriter } from './report-writer.ts';

export async function sweepReports(scope: Scope): Promise<void> {
  await scope.get(ReportWriter).addAllTallies();
  await (await ReportBuffer.read(scope.get(Table))).sweep(scope.get(CLOCK).now());
}
