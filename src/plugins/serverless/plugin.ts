import { extendService } from './extend-service.ts';
import type { Output, Serverless, Tree } from './framework.ts';
import { pointAtTable, prepareRestoredTable } from './restored-table.ts';
import { deployedVariables, giveVariables, grantStatements, localVariables, readRuleNeeds } from './rule-needs.ts';
import { zipFunctions } from './zip-functions.ts';

export interface Stack {
  /** What a shop's serverless.yml extends. There is none where serverless.yml is itself the definition. */
  definition: Tree | undefined;
  functions: readonly string[];
  /** Writes the functions' bundles under the service's folder. */
  build(serviceDir: string): Promise<void>;
  /** Loads the shop's configuration with these variables, and names its rules in a sentence. */
  describeRules(variables: Record<string, string>): Promise<string>;
}

/** Adds the stack to a service, gives the shop's rules what they need, and bundles the functions. */
export class StackPlugin {
  readonly hooks: Record<string, () => Promise<void>>;

  constructor(serverless: Serverless, output: Output, stack: Stack) {
    const refuse = (error: unknown): never => {
      throw new serverless.classes.Error((error as Error).message);
    };
    try {
      if (stack.definition) extendService(serverless, stack.definition);
    } catch (error) {
      refuse(error);
    }
    this.hooks = {
      initialize: () => configure(serverless, output).catch(refuse),
      'before:package:createDeploymentArtifacts': () => pack(serverless, output, stack).catch(refuse),
      'before:deploy:function:packageFunction': () => pack(serverless, output, stack).catch(refuse),
      'after:aws:package:finalize:mergeCustomProviderResources': () =>
        useRestoredTable(serverless, output).catch(refuse),
    };
  }
}

async function configure({ service, processedInput }: Serverless, output: Output): Promise<void> {
  const needs = readRuleNeeds(service.custom.rules);
  if (processedInput.commands[0] === 'offline') {
    const variables = localVariables(needs, process.env);
    const unset = Object.keys(variables).filter((name) => variables[name] === undefined);
    if (unset.length > 0) output.log.warning(`The rules have no ${unset.join(', ')} here. Set it in .env.`);
    return giveVariables(service, variables);
  }
  giveVariables(service, deployedVariables(needs));
  grantStatements(service, needs.iam);
  if (service.custom.restoredTable.name) service.provider.environment.TABLE_NAME = service.custom.restoredTable.name;
  if (service.provider.iam?.role?.statements && Object.values(service.functions).every(({ role }) => role)) {
    output.log.warning('provider.iam reaches no function, since each has its own role. Use custom.rules.iam.');
  }
}

async function pack(serverless: Serverless, output: Output, stack: Stack): Promise<void> {
  const { service, serviceDir } = serverless;
  await stack.build(serviceDir);
  zipFunctions(serverless, stack.functions);
  const known = localVariables(readRuleNeeds(service.custom.rules), process.env);
  const variables = Object.entries(known).map(([name, value = 'unknown-until-deployed']) => [name, value]);
  output.writeText(await stack.describeRules(Object.fromEntries(variables)));
}

async function useRestoredTable(serverless: Serverless, output: Output): Promise<void> {
  const { service, processedInput } = serverless;
  const { name, streamArn } = service.custom.restoredTable;
  if (!name && streamArn) throw new Error('restoredStreamArn needs restoredTable, the name of its table.');
  if (!name) return;
  if (!streamArn && processedInput.commands[0] !== 'deploy') {
    throw new Error('Only a deployment looks for the stream of restoredTable. To package, set restoredStreamArn too.');
  }
  if (processedInput.options.param?.some((param) => param.startsWith('restoredTable='))) {
    output.log.warning('Put restoredTable in serverless.yml: a deployment without it goes back to the old table.');
  }
  const arn = streamArn || (await prepareRestoredTable(name, await serverless.getProvider('aws').getAwsSdkV3Config()));
  pointAtTable(service.provider.compiledCloudFormationTemplate, name, arn);
}
