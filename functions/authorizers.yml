organisers:
  type: request
  functionName: organiserAuthorizer
  payloadVersion: "2.0"
  enableSimpleResponses: true
  resultTtlInSeconds: 60
  # These are the cache's key. Without the route, an answer given for one route would stand for all.
  identitySource: [$request.header.Authorization, $context.routeKey]
