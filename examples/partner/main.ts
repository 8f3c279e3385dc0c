// A bakery's back end, against the local stack: npx node examples/partner/main.ts [data folder]

import { setTimeout as sleep } from 'node:timers/promises';
import { createPartnerClient } from '../../lib/partner-client/index.ts';
import { createConsumer } from './consumer.ts';
import { openLocalStack } from './local-stack.ts';

const PARTNER = 'north-bakery';
const RANGE = [
  { ref: 'EXAMPLE/01', name: 'Crème brûlée mince pie' },
  { ref: 'EXAMPLE/02', name: 'Salted caramel crumble' },
];

const stack = openLocalStack(process.argv[2] ?? '.local', PARTNER);
const client = createPartnerClient(stack.credentials);
let read = (await stack.deliveries()).length;

const uploaded = await client.upload(RANGE);
for (const { ref, id, status } of uploaded) {
  console.log(`${ref} ${status}`);
  await stack.rateAsTaster(id, 5);
}

for await (const { ref, name, rating } of client.pies()) {
  console.log(`${ref} ${name}: ${rating.avg} from ${rating.total}`);
}

// So that the example can be run again.
for (const { ref } of RANGE) await client.remove(ref);

const awaited = new Set(uploaded.map(({ id }) => id));
const consume = createConsumer({ issuer: stack.credentials.apiUrl, audience: PARTNER }, ({ type, pie }) => {
  console.log(`Verified: ${type} ${pie.ref}, average ${pie.rating.avg}`);
  if (type === 'pie.removed') awaited.delete(pie.id);
});

for (const deadline = Date.now() + 60_000; awaited.size > 0; await sleep(200)) {
  if (Date.now() > deadline) throw new Error("Not every event arrived within a minute. See the stack's output.");
  for (const delivery of (await stack.deliveries()).slice(read)) {
    await consume(delivery);
    read++;
  }
}
