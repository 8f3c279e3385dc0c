// serverless-offline loads this as every function's handler. The real bundles are run by local/lambda, which gives
// each an environment of its own and swaps it when its code changes.
exports.handler = (event, context) => exports.invoke(context.functionName, event);
