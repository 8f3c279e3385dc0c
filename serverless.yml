service: mince-pie-challenge

plugins:
  - ./plugins/index.ts # settings, a role per function, bundles, the OpenAPI document
  - ./local/plugin.ts # serverless-offline, with stand-ins for the rest of AWS

provider:
  name: aws
  # Needed before plugins load. The fallback only lasts until the settings check names what is missing.
  region: ${file(config.${sls:stage}.yml):region, 'us-east-1'}
  runtime: nodejs24.x
  architecture: arm64
  memorySize: 1024 # Lambda shares out CPU by memory, and CPU is what a cold start waits for.
  timeout: 15
  versionFunctions: false # A rollback redeploys the old zips; versions would only add a resource per function.
  httpApi:
    authorizers: ${file(functions/authorizers.yml)}

package:
  individually: true

custom:
  # Names that must be unique across AWS end in part of the stack's id, so that no two stages or copies clash.
  uniqueSuffix: !Select [4, !Split ["-", !Select [2, !Split ["/", !Ref AWS::StackId]]]]
  uploadsBucket: !Join ["-", [mince-pie-uploads, "${self:custom.uniqueSuffix}"]]
  siteOrigin: !Sub https://${Distribution.DomainName}
  # Given to every function that has a route. It cannot be provider-wide: the pool's own triggers would make a cycle.
  apiEnvironment:
    SITE_ORIGIN: ${self:custom.siteOrigin}
    CORS_ORIGINS: !Join [",", "${settings:corsOrigins}"]
    USER_POOL: !Ref UserPool
    WEB_CLIENT: !Ref WebClient

functions:
  - ${file(functions/service/functions.yml)}
  - ${file(functions/pies/functions.yml)}
  - ${file(functions/pies/upkeep.yml)}
  - ${file(functions/photos/functions.yml)}
  - ${file(functions/accounts/functions.yml)}
  - ${file(functions/organiser/functions.yml)}
  - ${file(functions/partners/functions.yml)}

resources:
  - ${file(resources/cognito.yml)}
  - ${file(resources/dynamodb.yml)}
  - ${file(resources/photos.yml)}
  - ${file(resources/partners.yml)}
  - ${file(resources/cloudfront.yml)}
