// Read without Zod, which a function that starts for a quote does not load.
import { faults, type Fault } from '../base/faults.ts';
import { LOG_LEVELS } from '../base/logger.ts';
import { fieldError, InvalidRequest, type FieldError } from '../base/problems.ts';
import { ROLES } from '../features/access/roles.ts';
import { isSafeOrigin, type Config, type SignInConfig } from '../platform/config.ts';

export type { Config };

/** Notes each fault and goes on, so that one error names them all. An empty variable counts as unset. */
class Environment {
  private readonly errors: FieldError[] = [];

  constructor(private readonly variables: Readonly<Record<string, string | undefined>>) {}

  optional(name: string): string | undefined {
    return this.variables[name] || undefined;
  }

  required(name: string): string {
    return this.optional(name) ?? this.refuse(name, faults.required()) ?? '';
  }

  matching(name: string, isValid: (value: string) => boolean, text: string): string | undefined {
    const value = this.optional(name);
    return value === undefined || isValid(value) ? value : this.refuse(name, faults.invalid({ text }));
  }

  endpoint(name: string): string | undefined {
    return this.matching(name, (text) => /^https?:\/\//.test(text) && URL.canParse(text), 'must be an http(s) URL');
  }

  oneOf<Option extends string>(
    name: string,
    options: readonly Option[],
    value = this.optional(name),
  ): Option | undefined {
    if (value === undefined) return undefined;
    return options.find((option) => option === value) ?? this.refuse(name, faults.not_one_of({ options }));
  }

  refuse(name: string, fault: Fault): undefined {
    this.errors.push(fieldError(name, fault));
  }

  assertValid(): void {
    if (this.errors.length > 0)
      throw new Error(`The configuration is wrong: ${new InvalidRequest(this.errors).message}`);
  }
}

const commaList = (text = ''): string[] => (text ? text.split(',').map((each) => each.trim()) : []);

function readSignIn(env: Environment): SignInConfig {
  env.matching('OIDC_ISSUER', isSafeOrigin, 'must be an https URL');
  const [issuer, audiences] = [env.required('OIDC_ISSUER'), commaList(env.required('OIDC_AUDIENCE'))];
  const roles = commaList(env.optional('OIDC_ROLES')).map((pair, position): [string, string] => {
    // A group's name may hold "=" itself.
    const [value = '', role] = pair.split(/\s*=\s*(?=\w*$)/);
    const path = `OIDC_ROLES[${position}]`;
    if (role === undefined) env.refuse(path, faults.too_few({ min: 2 }));
    else if (!value) env.refuse(`${path}[0]`, faults.empty());
    return [value, (role !== undefined && env.oneOf(`${path}[1]`, ROLES, role)) || ''];
  });
  env.assertValid();
  return { issuer, audiences, roleClaim: env.optional('OIDC_ROLE_CLAIM') ?? 'groups', roles };
}

export function readConfig(variables: Readonly<Record<string, string | undefined>>): Config {
  const env = new Environment(variables);
  const isWhole = (text: string): boolean => /^\d+$/.test(text);
  const config = {
    tableName: env.required('TABLE_NAME'),
    region: env.required('AWS_REGION'),
    dynamoEndpoint: env.endpoint('DYNAMODB_ENDPOINT'),
    serviceName: env.optional('SERVICE_NAME'),
    eventBusName: env.optional('EVENT_BUS_NAME'),
    eventBridgeEndpoint: env.endpoint('EVENTBRIDGE_ENDPOINT'),
    webhookQueueUrl: env.endpoint('WEBHOOK_QUEUE_URL'),
    allowsLoopback: env.oneOf('WEBHOOKS_TO_LOOPBACK', ['1']) && true,
    catalogTtlMs: Number(env.matching('CATALOG_TTL_MS', isWhole, 'must be a whole number of milliseconds') ?? 1_000),
    logLevel: env.oneOf('LOG_LEVEL', LOG_LEVELS, env.optional('LOG_LEVEL')?.toLowerCase()) ?? 'info',
  };
  env.assertValid();
  const hasSignIn = env.optional('OIDC_ISSUER') ?? env.optional('OIDC_AUDIENCE');
  return { ...config, signIn: hasSignIn ? readSignIn(env) : undefined };
}
