# Every optional setting, switched on. Laid over a stage's own config.
protectData: true
cdnLogs: true
monthlyBudgetUsd: 50
alertEmail: pies@example.com
originSecretGeneration: 2
eventKeys: [original, next]
domain:
  name: pies.example.com
  certificateArn: arn:aws:acm:us-east-1:111122223333:certificate/11111111-2222-3333-4444-555555555555
  hostedZoneId: Z0123456789ABC
firewall:
  webAclArn: arn:aws:wafv2:us-east-1:111122223333:global/webacl/pies/11111111-2222-3333-4444-555555555555
replication: { bucket: pies-replica }
codeSigning: { profileVersionArn: "arn:aws:signer:eu-west-1:111122223333:/signing-profiles/pies/AbCdEf1234" }
mail: { from: Mince Pies <pies@example.com>, sesIdentity: example.com }
google: { enabled: true, clientId: pies.apps.googleusercontent.com, secretName: google-client-secret }
partners:
  with-a-queue:
    requestsPerMinute: 60
    clients: { with-a-queue: [upload, export] }
    events: { awsAccount: "444455556666" }
  with-a-webhook:
    requestsPerMinute: 60
    clients: { with-a-webhook: [export] }
    events: { webhook: "https://bakery.example.com/pie-events" }
