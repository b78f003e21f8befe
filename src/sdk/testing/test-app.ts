import { DynamoDBClient } from '@aws-sdk/client-dynamodb';
import type { Context, SQSBatchResponse } from 'aws-lambda';
import { apiHandler } from '../../app/api.ts';
import { commandsHandler } from '../../app/commands.ts';
import type { Config } from '../../app/config.ts';
import { createApp, type App } from '../../app/container.ts';
import { invokeHandler, submitHandler } from '../../app/invoke.ts';
import { directStream } from '../../app/readers.ts';
import { SALES_REPOSITORY } from '../../app/sales-repository.ts';
import { seedCatalog } from '../../app/seed.ts';
import { sweeperHandler } from '../../app/sweeper.ts';
import { peek } from '../../base/parse.ts';
import type { ServiceId } from '../../base/scope.ts';
import { CLOCK } from '../../base/tokens.ts';
import type { Extensions } from '../../engine/context/extensions.ts';
import type { CatalogInput } from '../../engine/promotions/catalog-schema.ts';
import { DEFINITION_KINDS } from '../../engine/promotions/definition-kinds.ts';
import { PromotionTypes } from '../../engine/promotions/promotion-types.ts';
import type { BalancesInput } from '../../engine/quote/given-balances.ts';
import { newSecret, storedKey } from '../../features/access/api-key.ts';
import { KeyCache } from '../../features/access/key-cache.ts';
import { ROLES, type Role } from '../../features/access/roles.ts';
import { EVENT_SINK } from '../../features/events/reader.ts';
import { WEBHOOK_QUEUE } from '../../features/webhooks/items.ts';
import type { ShopEvent } from '../../platform/stream/shop-event.ts';
import { EmbeddedTable } from '../../platform/table/embedded-table.ts';
import { Table } from '../../platform/table/table.ts';
import { lambdaContext } from './aws-events.ts';
import { AwsGuard } from './aws-guard.ts';
import { listen, type Listening } from './listen.ts';
import { applyStubs, type Override } from './overrides.ts';
import { seedBalances } from './seed-balances.ts';
import { sqsEvent } from './sqs-event.ts';
import { testClient, type TestClient } from './test-client.ts';

/** A shop's extensions, a catalog to seed the store with, and these. */
export interface TestAppOptions extends Extensions, CatalogInput {
  /** Gift cards, credit and points to start with. */
  readonly balances?: BalancesInput;
  /** The clock stands at this instant. Without it, it is the real one. */
  readonly now?: string | Date;
  /** From `replace` and `stub`. */
  readonly overrides?: readonly Override[];
  readonly config?: Partial<Config>;
  /** Lambda's time limit for each invocation, in real time. */
  readonly timeoutMs?: number;
  /** `dynamodb` is the real repository, on a mock of the client or at `config.dynamoEndpoint`. */
  readonly store?: 'memory' | 'dynamodb';
}

/** Its own `request` and `quote` act as admin. */
export interface TestApp extends TestClient {
  as(role: Role | 'anonymous'): TestClient;
  /** For a client that calls `listen`'s address. */
  readonly keys: Readonly<Record<Role, string>>;
  /** Calls the `invoke` handler. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- a test reads what it expects without casts
  invoke(event: unknown): Promise<any>;
  /** Calls the `submit` handler, the asynchronous way in. It rejects on any failure. */
  submit(event: unknown): Promise<unknown>;
  /** Calls the `commands` handler with one batch. A message's id is its position, from "0"; a string is sent as it is. */
  commands(messages: readonly unknown[]): Promise<SQSBatchResponse>;
  /** Calls the `sweeper` handler. */
  sweep(): Promise<{ expired: number }>;
  /** Each line so far, parsed. */
  readonly logs: Record<string, unknown>[];
  readonly metrics: Record<string, unknown>[];
  /** Each event so far, as the bus would get it. The `memory` store alone sends them. */
  readonly events: ShopEvent[];
  setTime(now: string | Date): void;
  /** A service, as an invocation would get it. */
  get<T>(id: ServiceId<T>): T;
  listen(): Promise<Listening>;
}

const TEST_CONFIG: Config = {
  tableName: 'discount-chain-test',
  region: 'us-east-1',
  dynamoEndpoint: undefined,
  serviceName: 'discount-chain-test',
  catalogTtlMs: 0,
  logLevel: 'debug',
};

/** The real handlers on the real composition root. Two apps share nothing. */
export async function createTestApp(options: TestAppOptions = {}): Promise<TestApp> {
  const { overrides = [], timeoutMs, store = 'memory' } = options;
  let { now } = options;
  const logs: TestApp['logs'] = [];
  const metrics: TestApp['metrics'] = [];
  const events: TestApp['events'] = [];
  // The stream's readers take each change as it is written, so that a test has nothing to wait for.
  const table = new EmbeddedTable({
    onChange: (changes) => stream(changes.flatMap(({ before, after }) => (after ? { item: after, before } : []))),
  });
  const config = { ...TEST_CONFIG, ...options.config };
  const replacements = new Map<ServiceId, unknown>([
    [CLOCK, { now: () => new Date(now ?? Date.now()) }],
    [EVENT_SINK, { send: async (sent: ShopEvent[]) => sent.map((event) => void events.push(event)) }],
    // A test calls no receiver.
    [WEBHOOK_QUEUE, { send: async () => undefined }],
    ...(store === 'memory' ? [[Table, table] as const] : []),
    ...overrides.flatMap((each) => ('value' in each ? [[each.id, each.value] as const] : [])),
  ]);
  const root = createApp({
    config,
    extensions: options,
    replacements,
    logSink: (line) => logs.push(JSON.parse(line)),
    metricSink: (line) => metrics.push(JSON.parse(line)),
  });
  const app: App = {
    ...root,
    openScope(requestId) {
      const scope = root.openScope(requestId);
      applyStubs(overrides, scope);
      return scope;
    },
  };
  const stream = directStream(root);
  const get = <T>(id: ServiceId<T>): T => app.openScope('test').get(id);

  const guard = new AwsGuard();
  for (const [id, service] of root.services) {
    const isSetUp = replacements.has(id) || (id === DynamoDBClient && config.dynamoEndpoint !== undefined);
    if (!isSetUp) guard.watch(service);
  }
  const keys = addKeys(get(KeyCache));
  const sections = ['settings', 'promotions', 'coupons', ...DEFINITION_KINDS.map(({ name }) => `${name}s`)];
  const catalog = Object.fromEntries(sections.map((name) => [name, peek(options, name)]));
  if (Object.values(catalog).some(Boolean)) {
    await guard.around(() => seedCatalog(get(SALES_REPOSITORY), catalog, get(PromotionTypes), get(CLOCK)));
  }
  const { balances } = options;
  if (balances) await guard.around(() => seedBalances(balances, app.openScope('seed')));

  const invoker = <Event, Result>(handler: (event: Event, context: Context) => Promise<Result>) => {
    return (event: Event): Promise<Result> => guard.around(() => handler(event, lambdaContext(timeoutMs)));
  };
  const [api, commands, sweep] = [
    invoker(apiHandler(app)),
    invoker(commandsHandler(app)),
    invoker(sweeperHandler(app)),
  ];
  const lastError = (): unknown => peek(logs.findLast(({ level }) => level === 'error')?.error, 'message');
  const as: TestApp['as'] = (role) => testClient(api, role === 'anonymous' ? undefined : keys[role], lastError);
  return {
    ...as('admin'),
    as,
    keys,
    logs,
    metrics,
    events,
    get,
    invoke: invoker(invokeHandler(app)),
    submit: invoker(submitHandler(app)),
    commands: (messages) => commands(sqsEvent(messages)),
    sweep: () => sweep({}),
    setTime: (instant) => void (now = instant),
    listen: () => listen(api),
  };
}

/** The kit's keys are in no store, so that they work on a mocked or a broken one. Any other key is looked up. */
function addKeys(cache: KeyCache): Record<Role, string> {
  const keys = Object.fromEntries(ROLES.map((role) => [role, newSecret()])) as Record<Role, string>;
  const lookUp = cache.find.bind(cache);
  cache.find = async (secret) => {
    const role = ROLES.find((each) => keys[each] === secret);
    return role ? storedKey(secret, { name: role, role }, new Date(0)) : lookUp(secret);
  };
  return keys;
}
