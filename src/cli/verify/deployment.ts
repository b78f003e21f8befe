import { CloudWatch, paginateDescribeAlarms, type Metric, type MetricAlarm } from '@aws-sdk/client-cloudwatch';
import { EventBridgeClient, PutEventsCommand } from '@aws-sdk/client-eventbridge';
import { InvokeCommand, LambdaClient } from '@aws-sdk/client-lambda';
import { GetQueueUrlCommand, SendMessageCommand, SQSClient } from '@aws-sdk/client-sqs';
import { explainAwsFailure, LOCAL } from '../table.ts';
import { WrongAnswer } from './causes.ts';

/** Of the local stack. */
export type Addresses = Readonly<Record<'lambdaUrl' | 'eventBusUrl' | 'queueUrl', string>>;

const HOUR_MS = 3_600_000;

/** Lambda writes these only when they happen. The other one has the same dimensions, and is always written. */
const WITNESSES: Readonly<Record<string, string>> = {
  DestinationDeliveryFailures: 'Invocations',
  OnFailureDestinationDeliveredEventCount: 'PolledEventCount',
  DroppedEventCount: 'PolledEventCount',
};

function refused(resource: string): (error: Error) => never {
  const cause = '--stage or --region is wrong, it was deleted, or your AWS credentials lack the right to use it.';
  return (error) => {
    throw new WrongAnswer(`Cannot use ${resource}: ${explainAwsFailure(error)}`, cause);
  };
}

/** The parts of a stack that are reached with AWS credentials. */
export class Deployment {
  private readonly lambda: LambdaClient;
  private readonly events: EventBridgeClient;
  private readonly sqs: SQSClient;
  private readonly cloudWatch: CloudWatch;

  constructor(
    readonly name: string,
    region: string | undefined,
    readonly local?: Addresses,
  ) {
    const at = (url?: string) => (url ? { ...LOCAL, endpoint: new URL(url).origin } : { region });
    this.lambda = new LambdaClient(at(local?.lambdaUrl));
    this.events = new EventBridgeClient(at(local?.eventBusUrl));
    this.sqs = new SQSClient({ ...at(local?.queueUrl), useQueueUrlAsEndpoint: false });
    this.cloudWatch = new CloudWatch({ region });
  }

  /** Gives the function's answer, or its error, as JSON. */
  async invoke(name: string, event: object): Promise<string> {
    const call = new InvokeCommand({ FunctionName: `${this.name}-${name}`, Payload: JSON.stringify(event) });
    const { Payload } = await this.lambda.send(call).catch(refused(`the function ${call.input.FunctionName}`));
    return new TextDecoder().decode(Payload);
  }

  async enqueue(command: object): Promise<void> {
    const name = `${this.name}-commands`;
    const message = { QueueUrl: await this.queueUrl(name), MessageBody: JSON.stringify(command) };
    await this.sqs.send(new SendMessageCommand(message)).catch(refused(`the queue ${name}`));
  }

  async publish(command: object): Promise<void> {
    const entry = { Source: 'discount-chain.verify', DetailType: 'Command', Detail: JSON.stringify(command) };
    const fail = refused(`the bus ${this.name}`);
    const call = new PutEventsCommand({ Entries: [{ ...entry, EventBusName: this.name }] });
    const [result] = (await this.events.send(call).catch(fail)).Entries ?? [];
    if (result?.ErrorCode) fail(new Error(`${result.ErrorCode}: ${result.ErrorMessage}`));
  }

  async alarms(): Promise<MetricAlarm[]> {
    const AlarmNamePrefix = `${this.name}-`;
    const pages = paginateDescribeAlarms({ client: this.cloudWatch }, { AlarmNamePrefix });
    const alarms: MetricAlarm[] = [];
    try {
      for await (const { MetricAlarms = [] } of pages) alarms.push(...MetricAlarms);
    } catch (error) {
      refused(`the alarms of ${this.name}`)(error as Error);
    }
    // CloudFormation names one STACK-ID-RANDOM. The stage prod-eu has the prefix of prod too.
    return alarms.filter(({ AlarmName = '' }) => /^\w+Alarm-\w+$/.test(AlarmName.slice(AlarmNamePrefix.length)));
  }

  /** Whether CloudWatch has had it within the hour. */
  async receives({ Namespace, MetricName = '', Dimensions }: Metric): Promise<boolean> {
    // An idle queue sends no metrics, so it only has to exist.
    if (Namespace === 'AWS/SQS') return Boolean(await this.queueUrl(Dimensions?.[0]?.Value));
    const metric = { Namespace, MetricName: WITNESSES[MetricName] ?? MetricName, Dimensions };
    const hour = { StartTime: new Date(Date.now() - HOUR_MS), EndTime: new Date(), Period: 60 };
    const { Datapoints = [] } = await this.cloudWatch
      .getMetricStatistics({ ...metric, ...hour, Statistics: ['SampleCount'] })
      .catch(refused(`the metric ${MetricName}`));
    return Datapoints.length > 0;
  }

  private async queueUrl(QueueName: string | undefined): Promise<string | undefined> {
    return (await this.sqs.send(new GetQueueUrlCommand({ QueueName })).catch(refused(`the queue ${QueueName}`)))
      .QueueUrl;
  }
}
