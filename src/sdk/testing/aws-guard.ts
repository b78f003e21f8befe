import type { DynamoDBClient } from '@aws-sdk/client-dynamodb';

/** What the clients of all services have. */
type AwsClient = Pick<DynamoDBClient, 'config' | 'middlewareStack'>;

/**
 * Stops AWS clients from sending anything. A mock replaces `send`, ahead of this, so only calls that the test did
 * not set up get here.
 */
export class AwsGuard {
  private readonly refused: Error[] = [];

  watch(service: unknown): void {
    if (!isAwsClient(service)) return;
    service.middlewareStack.add(
      (_next, { commandName }) =>
        () => {
          const error = new Error(`This test did not set up the AWS call ${service.config.serviceId} ${commandName}`);
          this.refused.push(error);
          throw error;
        },
      { step: 'initialize', priority: 'high' },
    );
  }

  /** A handler turns the refusal into a 503 or a 500, which a test could take for the fault that it meant to cause. */
  async around<T>(invoke: () => Promise<T>): Promise<T> {
    const result = await invoke();
    const [first] = this.refused.splice(0);
    if (first) throw first;
    return result;
  }
}

function isAwsClient(service: unknown): service is AwsClient {
  return typeof service === 'object' && service !== null && 'middlewareStack' in service && 'send' in service;
}
