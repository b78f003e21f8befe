import { Option, type Command } from 'commander';
import { StoreUnavailable } from '../base/problems.ts';
import type { Table } from '../platform/table/table.ts';
import type { Terminal } from './terminal.ts';

export interface TableOptions {
  readonly stage?: string;
  readonly table?: string;
  readonly region?: string;
  readonly endpoint?: string;
}

/** The local stack's services need no account, so none is looked for. */
export const LOCAL = { region: 'us-east-1', credentials: { accessKeyId: 'local', secretAccessKey: 'local' } };
const LOOPBACK = /^https?:\/\/(127(\.\d+){3}|localhost|\[::1\])(:\d+)?\/?$/;

export function withTableOptions(command: Command): Command {
  return command
    .option('--stage <stage>', 'of the deployment, whose table is discount-chain-STAGE')
    .addOption(new Option('--table <name>', 'for a table with another name').conflicts('stage'))
    .option('--region <region>', "(default: AWS_REGION, or your profile's)")
    .option('--endpoint <url>', 'of the local database (default: DYNAMODB_ENDPOINT)');
}

/** Runs `use` on the deployment's table. The AWS SDK is loaded only now, so that no other command waits for it. */
export async function useTable<T>(
  options: TableOptions,
  { surroundings: { env } }: Terminal,
  use: (table: Table) => Promise<T>,
): Promise<T> {
  const table = options.table ?? (options.stage && `discount-chain-${options.stage}`);
  if (!table) throw new Error('Say which deployment, as in --stage prod.');
  const endpoint = options.endpoint ?? (env.DYNAMODB_ENDPOINT || undefined);
  if (endpoint !== undefined && !/^https?:\/\/./.test(endpoint)) throw new Error('--endpoint must be an http(s) URL.');

  const { DynamoDBClient } = await import('@aws-sdk/client-dynamodb');
  const { DynamoTable } = await import('../platform/table/dynamo-table.ts');
  const local = LOOPBACK.test(endpoint ?? '') ? { ...LOCAL, defaultsMode: 'standard' as const } : undefined;
  const client = new DynamoDBClient({ ...local, region: options.region ?? local?.region, endpoint });
  try {
    // Signing in can take longer than the store waits for one call.
    await client.config.credentials();
    return await use(new DynamoTable(client, table));
  } catch (error) {
    const cause = (error instanceof StoreUnavailable ? error.cause : error) as Error;
    throw new Error(`Cannot use the table ${table}: ${explainAwsFailure(cause)}`, { cause: error });
  } finally {
    client.destroy();
  }
}

export function explainAwsFailure({ name, message }: Error): string {
  if (name === 'ResourceNotFoundException') return 'it does not exist. Check --stage and --region.';
  if (name === 'CredentialsProviderError')
    return `no AWS credentials were found (${message}). Sign in, or set AWS_PROFILE.`;
  if (name === 'AbortError') return 'DynamoDB did not answer in time.';
  return message === 'Region is missing' ? 'no region is set. Pass --region.' : message || name;
}
