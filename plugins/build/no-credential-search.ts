/** Takes the place of the SDK's search through files, SSO and metadata services, which no function needs. */
export const defaultProvider = () => (): never => {
  throw new Error('Make SDK clients with clientConfig() from lib/aws/client.ts: it supplies their credentials.');
};
