import { listen } from '#cognito/wire';
import { ProjectError } from '../../plugins/service.ts';

export const OFFSETS = {
  site: 0,
  gateway: 1,
  lambda: 2,
  cognito: 3,
  dynamodb: 4,
  s3: 5,
  kms: 6,
  eventbridge: 7,
  cloudfront: 8,
  control: 9,
};

export type Ports = Record<keyof typeof OFFSETS, number>;

/** Checks all ten first, so that a clash is told plainly and before anything is started or changed. */
export async function claimPorts(firstPort: string): Promise<Ports> {
  const first = /^\d+$/.test(firstPort) ? Number(firstPort) : 0;
  if (first < 1 || first > 65_526)
    throw new ProjectError(`--port must be a whole number from 1 to 65526, not "${firstPort}".`);
  const ports = Object.fromEntries(Object.entries(OFFSETS).map(([name, offset]) => [name, first + offset])) as Ports;
  for (const port of Object.values(ports)) {
    const probe = await listen(port, () => {}).catch(({ code }: NodeJS.ErrnoException) => {
      const state = code === 'EADDRINUSE' ? 'is already in use' : `cannot be opened (${code})`;
      throw new ProjectError(
        `Port ${port} ${state}. The stack needs ports ${first} to ${first + 9}: free them, or choose others with --port.`,
      );
    });
    await probe.close();
  }
  return ports;
}

/** People and browsers are given `localhost`. The SDK is given the address, which also makes it address S3 by path. */
export const urlOf = (ports: Ports, name: keyof Ports): string =>
  `http://${name === 'site' || name === 'cognito' ? 'localhost' : '127.0.0.1'}:${ports[name]}`;
