import type { VNode } from 'preact';
import { daysAfter } from '../../base/time.ts';
import type { Order, OrderReturn } from '../../features/orders/answers.ts';
import { showMoment, toWallTime } from '../format/dates.ts';
import { counted, isZero, listed, minorOf, showMoney, showNumber } from '../format/text.ts';
import { asTyped } from '../format/typed-number.ts';
import { TextField } from '../forms/fields.tsx';
import { useSlot } from '../forms/use-slot.ts';
import { Codes, CodeVerdict, NotApplied, Outcomes } from '../quote/outcomes.tsx';
import { LineDiscounts, LineTotal, Totals } from '../quote/totals.tsx';
import { api, collect, useRead, WHILE_TYPING } from '../session/api.ts';
import { linkTo, type ScreenProps } from '../session/navigation.ts';
import { useMay, useShop, When } from '../session/shop.tsx';
import { Button } from '../ui/button.tsx';
import { openDialog } from '../ui/dialog.tsx';
import { Badge, Card, Loaded, Notice, Outlet, Page } from '../ui/layout.tsx';
import { messageOf } from '../ui/messages.ts';
import { Table, type Column } from '../ui/table.tsx';
import { cancelOrder, canRefundShipping, linesOf } from './order-change.ts';
import { OrderBadge } from './order-list.tsx';
import { ReturnDialog } from './return-dialog.tsx';
import { WhoChanged } from './who-changed.tsx';

/** Cards below the receipt, and buttons beside the title. */
export const ORDER_SECTIONS = new Outlet<{ order: Order }>();
export const ORDER_ACTIONS = new Outlet<{ order: Order }>();

export function OrderScreen({ query: { id = '' } }: ScreenProps): VNode {
  const order = useRead(['order', id], (signal) => api.orders.get(id, { explain: true, signal }));
  return <Loaded from={order}>{(value) => <OrderPage order={value} />}</Loaded>;
}

function OrderPage({ order }: { order: Order }): VNode {
  const { timeZone } = useShop().settings;
  const { orderId, reference, status, placedAt, expiresAt, returns, amendments } = order;
  const mayChange = useMay('changeOrder');
  const canCancel = status !== 'cancelled';
  const canReturn = status === 'placed' && (canRefundShipping(order) || linesOf(order).some(({ left }) => left > 0));

  const actions = (
    <>
      {ORDER_ACTIONS.draw({ order })}
      {canCancel && <Button onClick={() => cancelOrder(order)}>Cancel order</Button>}
      {canReturn && (
        <Button kind="primary" onClick={() => openDialog(<ReturnDialog order={order} />)}>
          Record a return
        </Button>
      )}
    </>
  );
  const lead = `${reference ? `${orderId}, ` : ''}${showMoment(placedAt, timeZone)}${expiresAt ? `, held until ${showMoment(expiresAt, timeZone)}` : ''}`;
  return (
    <Page
      title={`Order ${reference || orderId}`}
      badge={<OrderBadge order={order} />}
      lead={lead}
      back={{ href: linkTo('orders'), label: 'Orders' }}
      actions={mayChange && actions}
    >
      {order.coupons.map((entered) => entered.status !== 'applied' && <CodeVerdict quote={order} entered={entered} />)}
      {order.overLimit && (
        <Notice tone="warn">
          This order was paid after its hold had run out, and was placed although that took an offer past its limit.
        </Notice>
      )}
      <div class="split">
        <div class="stack">
          <Receipt order={order} />
          {ORDER_SECTIONS.draw({ order })}
          {amendments.length > 0 && <Amendments order={order} />}
          {returns.length > 0 && <Returns order={order} />}
        </div>
        <div class="stack">
          <WhyThisPrice order={order} />
          <People order={order} />
        </div>
      </div>
    </Page>
  );
}

function Receipt({ order }: { order: Order }): VNode {
  return (
    <Card title="What was bought">
      <ul class="stack tight">
        {linesOf(order).map((line) => (
          <li class="cart-line">
            <div class="spread">
              <span>
                <strong>{line.name ?? line.sku}</strong>{' '}
                {line.returned > 0 && <Badge tone="warn" label={`${showNumber(line.returned)} returned`} />}
              </span>
              <LineTotal line={line} currency={order.currency} />
            </div>
            <p class="help">
              {showNumber(line.quantity)} × {showMoney(line.unitPrice, order.currency)}
              {line.measure && `, each measuring ${asTyped(line.measure)}`}
              {line.name && ` · ${line.sku}`}
            </p>
            <LineDiscounts line={line} quote={order} />
          </li>
        ))}
      </ul>
      <Totals quote={order} />
    </Card>
  );
}

function Returns({ order }: { order: Order }): VNode {
  const names = new Map(order.lines.map(({ id, sku, name }) => [id, name ? `${name} (${sku})` : sku]));
  const contentOf = ({ lines, shipping, absorbed }: OrderReturn): string => {
    const nameOf = (id: string) => (absorbed ? `line ${id}, before an exchange` : names.get(id));
    const units = lines.map(({ id, quantity }) => `${showNumber(quantity)} × ${nameOf(id)}`);
    return listed(shipping ? [...units, 'shipping'] : units, 'and');
  };
  const columns: Column<OrderReturn>[] = [
    { title: 'Returned', cell: contentOf },
    { title: 'When', cell: ({ returnedAt }) => <When at={returnedAt} /> },
    { title: 'Refund', kind: 'figure', cell: ({ refund }) => showMoney(refund, order.currency) },
  ];
  const omitted = order.returnsOmitted
    ? ` That includes ${counted(order.returnsOmitted, 'older return')}, not shown.`
    : '';
  return (
    <Card title="Returns" lead={`${showMoney(order.refunded, order.currency)} refunded in all.${omitted}`}>
      <Table label="Returns" columns={columns} rows={order.returns} />
    </Card>
  );
}

function Amendments({ order: { amendments, currency } }: { order: Order }): VNode {
  const changeOf = (difference: string): string =>
    isZero(difference) ? 'None' : `${minorOf(difference) > 0n ? '+' : ''}${showMoney(difference, currency)}`;
  const columns: Column<Order['amendments'][number]>[] = [
    { title: 'Amendment', cell: ({ amendmentId }) => amendmentId },
    {
      title: 'What changed',
      cell: ({ changes }) =>
        changes?.length === 0
          ? 'No quantity'
          : changes?.map(({ sku, from, to }) => <p>{`${sku}: from ${from} to ${to}`}</p>),
    },
    { title: 'When', cell: ({ amendedAt }) => <When at={amendedAt} /> },
    { title: 'Change in the total', kind: 'figure', cell: ({ difference }) => changeOf(difference) },
  ];
  return (
    <Card title="Amendments" lead="This order was changed after checkout. The receipt shows it as it stands now.">
      <Table label="Amendments" columns={columns} rows={amendments} />
    </Card>
  );
}

function WhyThisPrice({ order }: { order: Order }): VNode {
  const versions = new Map(Object.entries(order.promotionVersions));
  const moment = order.amendments.length > 0 ? 'the last amendment' : 'checkout';
  return (
    <Card title="Why this price" lead={`As things stood at ${moment}.`}>
      {order.applied.length === 0 && <p class="help">No offer applied to this order.</p>}
      <Outcomes title="Applied">
        {order.applied.map(({ id, name, coupon }) => (
          <li>
            {versions.has(id) ? <a href={linkTo('promotions/edit', { id })}>{name}</a> : name}
            <p class="help">
              {versions.has(id) ? `Version ${versions.get(id)}` : 'A rule of the shop'}
              {coupon && `, with the code ${coupon}`}
            </p>
          </li>
        ))}
      </Outcomes>
      <Codes quote={order} />
      <NotApplied quote={order} />
    </Card>
  );
}

/** Whose order it is, and who changed it. The order keeps no email, so one can only be tried. */
function People({ order }: { order: Order }): VNode {
  const { orderId, placedAt } = order;
  const typed = useSlot<string>();
  const who = typed.value?.trim();
  async function isAmongTheirs(signal: AbortSignal): Promise<boolean> {
    const { date } = toWallTime(placedAt, 'UTC');
    const whose = who?.includes('@') ? { email: who } : { customerId: who };
    const orders = api.orders.all({ ...whose, from: daysAfter(date, -1), to: daysAfter(date, 1), signal });
    return (await collect(orders)).some((each) => each.orderId === orderId);
  }
  const isTheirs = useRead(['is theirs', orderId, who], who && isAmongTheirs, WHILE_TYPING);
  const verdict = isTheirs.value ? 'Yes, this is their order.' : 'No, this order is not theirs.';
  return (
    <Card title="People">
      <TextField slot={typed} type="search" label="Is this its customer?" placeholder="Email or customer ID" />
      <p role="status">{isTheirs.error ? messageOf(isTheirs.error) : isTheirs.value !== undefined && verdict}</p>
      <WhoChanged order={order} />
    </Card>
  );
}
