// HTTP, AWS's JSON protocol and files. The other stand-ins of the local stack share them, as `#cognito/wire`.
export * from './aws-json.ts';
export * from './files.ts';
export * from './messages.ts';
export * from './npm.ts';
export * from './serve.ts';
