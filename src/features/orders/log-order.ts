import { ID } from '../../engine/cart/bounds.ts';
import type { HttpMiddleware, Routed } from '../../platform/http/middleware/types.ts';
import { addLogFields } from '../../platform/lambda/log-fields.ts';

/** Names the order, and its return or amendment, in each log line of a request about it. */
export function logOrder(): HttpMiddleware<Routed> {
  return {
    before(_event, { scope, match: { route, params } }) {
      if (!route.path.startsWith('/v1/orders/')) return;
      const { id: orderId = '', ...others } = params;
      // Text that is no id could be anything, and stays out of the log.
      const ids = Object.entries({ orderId, ...others }).filter(([, id]) => ID.test(id));
      addLogFields(scope, Object.fromEntries(ids));
    },
  };
}
