# Called by CloudFormation during a deploy. plugins/origin-secret.ts gives it its permissions.
digestSecrets:
  handler: functions/stack/digest-secrets.handler
  timeout: 90
