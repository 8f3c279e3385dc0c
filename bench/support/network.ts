import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import { setTimeout as pause } from 'node:timers/promises';

/** Assumed, for a Lambda and a service in one region. A connection is a name look-up and two handshakes. */
const DELAY_MS = { connection: 25, roundTrip: 8 };

const ENDPOINTS = ['AWS_ENDPOINT_URL_COGNITO_IDENTITY_PROVIDER', 'AWS_ENDPOINT_URL_DYNAMODB'];

/** Puts a delay in front of the services that these settings name, and gives the settings that go through it. */
export async function slowNetwork(
  env: Record<string, string>,
): Promise<{ env: Record<string, string>; close(): void }> {
  const relays = ENDPOINTS.map((name) => {
    const port = Number(new URL(env[name] ?? '').port);
    return { name, server: createServer({ noDelay: true }, (caller) => relay(caller, port)).listen(0, '127.0.0.1') };
  });
  await Promise.all(relays.map(({ server }) => once(server, 'listening')));
  return {
    env: Object.fromEntries(
      relays.map(({ name, server }) => [name, `http://127.0.0.1:${(server.address() as AddressInfo).port}`]),
    ),
    close() {
      for (const { server } of relays) server.close();
    },
  };
}

/** The connection's delay starts with its first bytes, since a handshake needs a caller that is free to answer. */
function relay(caller: Socket, port: number): void {
  const service = connect({ port, host: '127.0.0.1', noDelay: true });
  let sending: Promise<unknown> | undefined;
  caller.on('data', (bytes) => {
    sending ??= pause(DELAY_MS.connection);
    sending = sending.then(() => service.write(bytes));
  });
  service.on('data', (bytes) => setTimeout(() => caller.write(bytes), DELAY_MS.roundTrip));
  caller.on('error', () => {}).on('close', () => service.destroy());
  service.on('error', () => caller.destroy());
}
