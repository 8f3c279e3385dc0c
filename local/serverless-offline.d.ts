declare module 'serverless-offline' {
  export default class ServerlessOffline {
    commands: { offline: { options: object } } & Record<string, object>;
    hooks: Record<string, () => Promise<void>>;
    constructor(serverless: object, options: object, utils: object);
    start(): Promise<void>;
    end(): Promise<void>;
    internals(): { getApiGatewayServer(): import('@hapi/hapi').Server };
  }
}
