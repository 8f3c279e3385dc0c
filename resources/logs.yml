Conditions:
  HasCdnLogs: !Equals ["${settings:cdnLogs}", true]

Resources:
  # The gateway sees only CloudFront's addresses, so the callers' own are logged here.
  CdnLogsBucket:
    Type: AWS::S3::Bucket
    Condition: HasCdnLogs
    # Logs go on arriving after a distribution is deleted, and a bucket that holds any would fail the removal.
    DeletionPolicy: Retain
    UpdateReplacePolicy: Retain
    Properties:
      OwnershipControls:
        Rules: [{ ObjectOwnership: BucketOwnerPreferred }] # CloudFront gives itself access through an ACL.
      LifecycleConfiguration:
        Rules: [{ Id: old-logs, Status: Enabled, ExpirationInDays: "${settings:logRetentionDays}" }]

extensions:
  HttpApiLogGroup:
    Properties:
      # Groups with other names are listed one by one in an account-wide policy, which fills up and fails deploys.
      LogGroupName: /aws/vendedlogs/${self:service}-${sls:stage}/access
  ServerlessDeploymentBucket:
    Properties:
      LifecycleConfiguration:
        Rules:
          - Id: deleted-releases
            Status: Enabled
            NoncurrentVersionExpiration: { NoncurrentDays: 1 }
            ExpiredObjectDeleteMarker: true
