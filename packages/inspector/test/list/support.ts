import { compileSpec, encodeJson, markRecord } from '@xdray/codec';
import { compileQuery } from '../../src/list/query.ts';
import { catalogOf } from '../../src/list/catalog-of.ts';
import { scanItems } from '../../src/list/scan-items.ts';

export const ORDER_SPEC = `
enum speed { SPEED_GROUND = 0, SPEED_AIR = 1 };
union route switch (speed by) { case SPEED_GROUND: void; case SPEED_AIR: unsigned int flight; };
struct address { string city<>; int floor; };
struct order {
  unsigned hyper id; speed kind; route via; address from; address *to;
  int grams<>; opaque tag<>; bool paid; float price;
};`;

const order = (id, more) => ({
  ...{ id, kind: 'SPEED_GROUND', via: { by: 'SPEED_GROUND' }, from: { city: 'Oslo', floor: 1 } },
  ...{ to: null, grams: [], tag: '', paid: false, price: 0, ...more },
});

export const ORDERS = [
  order('9007199254740993', { grams: [5, 7], tag: 'c0ffee', price: 0.1 }),
  order('9007199254740992', {
    kind: 'SPEED_AIR',
    via: { by: 'SPEED_AIR', flight: 417 },
    grams: [7],
  }),
  order('3', { to: { city: '=SUM(A1), "x"', floor: -2 }, paid: true }),
];

const { schema } = compileSpec([{ name: 'order.x', text: ORDER_SPEC }]);

export const orderBytes = (orders = ORDERS) =>
  new Uint8Array(
    Buffer.concat(orders.map((one) => markRecord(encodeJson(schema.type('order'), one)))),
  );

export const orderStream = () => ({
  kind: 'stream',
  activeSpec: { schema, protocols: [] },
  bytes: orderBytes(),
  view: { framing: 'records', type: 'order', start: 0 },
});

export const captureOf = (bytes) => ({
  kind: 'capture',
  file: new Blob([bytes]),
  activeSpec: { schema: compileSpec([]).schema, protocols: [] },
});

export async function matching(source, text) {
  const { filter } = compileQuery(await catalogOf(source), { filter: text, fields: [] });
  const items = [];
  await scanItems(source, (open) => filter.matches(open) && items.push({ ...open.item }));
  return items;
}
