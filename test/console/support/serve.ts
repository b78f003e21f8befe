import { pathToFileURL } from 'node:url';
import { buildConsole } from '../../../scripts/build-console.ts';
import { inProject } from '../../../scripts/project.ts';
import type { ConsoleAssets } from '../../../src/console/server/assets.ts';
import { consoleHandler } from '../../../src/console/server/handler.ts';
import { lambdaContext } from '../../../src/sdk/testing/aws-events.ts';
import type { TestApp } from '../../../src/sdk/testing/index.ts';
import { listen, type Listening } from '../../../src/sdk/testing/listen.ts';
import type { Provider } from '../../../src/console/server/provider.ts';

let built: Promise<ConsoleAssets> | undefined;

export function builtAssets(): Promise<ConsoleAssets> {
  return (built ??= buildConsole().then(
    async () => (await import(pathToFileURL(inProject('.build/console/assets.js')).href)).assets,
  ));
}

let losing: RegExp | undefined;

/**
 * Until the function that it gives is called, requests to these paths are carried out, and their answers break off.
 * Unlike `route.fetch()`, this works in Firefox, which keeps a request's body from Playwright.
 */
export function loseAnswers(paths: RegExp): () => void {
  losing = paths;
  return () => (losing = undefined);
}

const BROKEN_OFF = { 'content-length': '1000', connection: 'close' };

/** Serves the built console beside a test app's API, under a base path. Anything outside that path is a 404. */
export async function serveConsole(app: Pick<TestApp, 'as'>, provider?: Provider): Promise<Listening> {
  const serveFile = consoleHandler(await builtAssets(), provider);
  const server = await listen(async (event) => {
    const { rawPath, rawQueryString, headers, body, requestContext } = event;
    if (!rawPath.startsWith('/shop/prod/')) return { statusCode: 404, headers: {}, body: '' };
    if (rawPath.startsWith('/shop/prod/console')) return serveFile(event, lambdaContext());
    const answer = await app
      .as('anonymous')
      .request(
        requestContext.http.method,
        `${rawPath}?${rawQueryString}`,
        body && Buffer.from(body, 'base64'),
        headers,
      );
    if (losing?.test(rawPath)) return { statusCode: answer.status, headers: BROKEN_OFF, body: '{' };
    return { statusCode: answer.status, headers: answer.headers, body: JSON.stringify(answer.body) };
  });
  return { ...server, url: `${server.url}/shop/prod` };
}
