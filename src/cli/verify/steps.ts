import { allDone } from '../../base/all-done.ts';
import { TEST_CURRENCY } from '../../engine/cart/test-currency.ts';
import { ApiError, ConnectionError, type Quote } from '../../sdk/client/index.ts';
import { check, WRONG_ADDRESS, WrongAnswer } from './causes.ts';
import type { Step, Trial } from './trial.ts';

const USES = 3;
/** Fewer than the ten functions at once that a new AWS account may be held to. */
const RACERS = 8;

export async function statusOf(request: Promise<unknown>): Promise<number> {
  try {
    await request;
    return 200;
  } catch (error) {
    if (error instanceof ApiError && error.status < 429) return error.status;
    throw error;
  }
}

const gotOffer = ({ name }: Trial, { applied }: Quote): boolean => applied.some(({ id }) => id === name);

async function reach({ target: { url } }: Trial): Promise<string> {
  const health = `${url}/health`;
  const response = await fetch(health, { signal: AbortSignal.timeout(30_000) }).catch((cause: unknown) => {
    throw new ConnectionError(`${health} gave no answer.`, { cause });
  });
  const body = await response.json().catch(() => undefined);
  if (response.status >= 429) throw new ApiError(response.status, body?.code ? body : {});
  if (body?.status !== 'ok')
    throw new WrongAnswer(`${health} answered ${response.status}, and not "ok".`, WRONG_ADDRESS);
  return `release ${body.release ?? '0.2.0 or earlier'}`;
}

async function tryKeys(trial: Trial): Promise<void> {
  const { admin, clientWith } = trial.target;
  const addedKey = 'Something in front of the API adds a key of its own.';
  await admin.keys.list();
  check('The status for a wrong key', await statusOf(clientWith('not-a-key').settings.get()), 401, addedKey);

  trial.willUndo(`the key ${trial.name}`, async () => {
    const made = (await admin.keys.list()).items.find(({ name }) => name === trial.name);
    if (made) await admin.keys.revoke(made.id);
  });
  const checkout = clientWith((await admin.keys.create({ name: trial.name, role: 'checkout' })).key);
  await checkout.quote(trial.cart);
  check(
    'The status for a checkout key that reads the settings',
    await statusOf(checkout.settings.get()),
    403,
    addedKey,
  );
}

export async function makeCode(trial: Trial, code: string): Promise<void> {
  const { coupons } = trial.target.admin;
  const coupon = { code, promotionId: trial.name, maxUses: USES, endsAt: trial.endsAt };
  const disable = async () => (await coupons.find(code)) && coupons.put({ ...coupon, enabled: false });
  trial.willUndo(`the code ${code}`, disable);
  await coupons.put(coupon);
}

async function quote(trial: Trial): Promise<void> {
  const { name, code, endsAt, target } = trial;
  const { promotions } = target.admin;
  trial.willUndo(`the promotion ${name}`, () => promotions.archive(name));
  await promotions.put(name, {
    name: 'Made by discount-chain verify',
    currency: TEST_CURRENCY,
    requiresCoupon: true,
    endsAt,
    benefit: { type: 'orderPercentOff', percent: 25 },
  });
  await makeCode(trial, code);

  const cause = `catalogTtlMs is longer than the wait, this machine's clock is slow, or another promotion in ${TEST_CURRENCY} is live.`;
  await trial.eventually(async () => check('The total', (await target.admin.quote(trial.cart)).total, '15.00', cause));
}

async function race(trial: Trial): Promise<void> {
  // All must have ended before any is undone.
  const orders = await allDone(Array.from({ length: RACERS }, () => trial.place()));
  trial.winners = orders.filter((order) => gotOffer(trial, order)).map(({ orderId }) => orderId);
  check('The number of orders that got the code', trial.winners.length, USES);
}

async function hold(trial: Trial): Promise<void> {
  const { orders } = trial.target.admin;
  for (const id of trial.winners.slice(0, 1)) await orders.cancel(id);
  const held = await trial.place({ holdSeconds: 600 });
  check("The hold's status", held.status, 'held');
  check("The hold's total, with the use that a cancellation gave back,", held.total, '15.00');
  check('The total of an order while the last use is held', (await trial.place()).total, '20.00');
  check("The confirmed order's status", (await orders.confirm(held.orderId)).status, 'placed');
}

async function takeBack({ target, winners }: Trial): Promise<void> {
  for (const returnId of ['first', 'second']) {
    const { refund } = await target.admin.orders.return(winners[1] ?? '', returnId, {
      lines: [{ id: '1', quantity: 1 }],
    });
    check('The refund for one of two units', refund, '7.50');
  }
}

async function report(trial: Trial): Promise<void> {
  const filter = { promotionId: trial.name, currency: TEST_CURRENCY };
  const cause =
    "The publisher function is not reading the table's stream, or is failing or behind. Check its trigger and its log. A new trigger can take a few minutes to start.";
  await trial.eventually(async () => {
    let uses = 0;
    for await (const day of trial.target.admin.reports.daily(filter)) uses += day.uses;
    check('The number of uses in the daily report', uses, USES, cause);
  });
}

/** A cart in the test currency passes the shop's rules by, so this previews a real one. */
async function tryRules({ target: { admin, cart } }: Trial): Promise<void> {
  const cause =
    "A rule of shop.config.ts throws or hangs: it lacks a variable, a secret or a permission, or cannot take this cart (see --cart). The api function's log has the error.";
  const { skippedRules } = await admin.preview({ cart }).catch((error: unknown) => {
    if (!(error instanceof ApiError && error.status !== 429)) throw error;
    throw new WrongAnswer(`A preview answered ${error.status}: ${error.message}`, cause);
  });
  if (skippedRules?.length) throw new WrongAnswer(`These optional rules failed: ${skippedRules.join(', ')}.`, cause);
}

async function tryConditions({ target: { admin }, cart }: Trial): Promise<void> {
  const { items, total } = await admin.promotions.list({ status: 'broken', limit: 10 });
  if (total === 0) return;
  const { explanation = [] } = await admin.preview({ cart });
  const reasons = items.map(({ id }) => `${id}: ${explanation.find((entry) => entry.id === id)?.reason}`);
  throw new WrongAnswer(
    `Promotions that are broken: ${total}. ${reasons.join(' ')}`,
    "The deployed shop.config.ts lacks a condition that they name, as after a rollback. The sweeper's log names it. Deploy it again, or pause them.",
  );
}

/** Those that need only the API. */
export const API_STEPS: readonly Step[] = [
  { name: 'reach', tries: 'the API answers', run: reach },
  { name: 'keys', after: 'reach', tries: 'a wrong key is refused, and a new one is held to its role', run: tryKeys },
  { name: 'quote', after: 'keys', tries: 'a new promotion and its code reach a quote', run: quote },
  { name: 'race', after: 'quote', tries: `${RACERS} orders race for a code of ${USES} uses`, run: race },
  { name: 'hold', after: 'race', tries: 'a hold takes a freed use, and is confirmed', run: hold },
  { name: 'return', after: 'hold', tries: 'a return refunds what was paid', run: takeBack },
  { name: 'reports', after: 'return', tries: "the table's stream brings the orders to the reports", run: report },
  { name: 'rules', after: 'keys', tries: "the shop's own rules price a cart", run: tryRules },
  { name: 'conditions', after: 'keys', tries: "the service has every promotion's conditions", run: tryConditions },
];
