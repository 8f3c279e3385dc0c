// What the bundles get in place of the parts of the SDK that lean-sdk.ts leaves out.

/** The search for credentials through files, SSO and metadata services. */
export const defaultProvider = () => (): never => {
  throw new Error('Make SDK clients with clientConfig() from lib/aws/client.ts: it supplies their credentials.');
};

const NO_FILES = new Error('Lambda has no ~/.aws files.');

/** Asked for each setting that the environment lacks. A rejection moves the SDK on to its default. */
export const fromSharedConfigFiles = () => (): Promise<never> =>
  Promise.reject(Object.assign(NO_FILES, { tryNextLink: true }));

function leftOut(): never {
  throw new Error(
    'This call needs a part of the SDK that plugins/build/lean-sdk.ts leaves out. Remove its line there.',
  );
}

/** Made for every DynamoDB client, and used only by services that discover their endpoints, such as Timestream. */
export class EndpointCache {
  get = leftOut;
  getEndpoint = leftOut;
}

/** For replies that are streams of events, such as those of S3 Select and Bedrock. */
export class EventStreamSerde {
  constructor() {
    leftOut();
  }
}
export const eventStreamSerdeProvider = leftOut;
