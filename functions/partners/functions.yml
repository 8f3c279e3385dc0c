# plugins/partners.ts defines the authorizer. It turns junk away at the gateway; each handler checks again.
uploadPartnerPies:
  handler: functions/partners/upload.handler
  events:
    - httpApi: { method: POST, path: /partner/pies, authorizer: { name: partners, scopes: [pies/upload] } }
  permissions:
    ChallengeTable: [BatchGetItem, PutItem, UpdateItem]

removePartnerPie:
  handler: functions/partners/remove.handler
  events:
    - httpApi: { method: DELETE, path: /partner/pies, authorizer: { name: partners, scopes: [pies/upload] } }
  permissions:
    ChallengeTable: [BatchGetItem, DeleteItem, PutItem, UpdateItem]

exportPartnerPies:
  handler: functions/partners/export.handler
  events:
    - httpApi: { method: GET, path: /partner/pies, authorizer: { name: partners, scopes: [pies/export] } }
  permissions:
    ChallengeTable: [BatchGetItem, Query]

# subjects/partners/events.ts gives these two the stage's signing keys.
eventKeys:
  handler: functions/partners/jwks.handler
  events: [httpApi: GET /.well-known/jwks.json]

publishEvents:
  handler: functions/partners/publish-events.handler
  timeout: 120
  environment:
    SITE_ORIGIN: ${self:custom.siteOrigin}
  permissions:
    PartnerBus: [PutEvents]
