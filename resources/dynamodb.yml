Conditions:
  ProtectData: !Equals ["${settings:protectData}", true]

Resources:
  # Ended sessions, rate counters and accounts' records: docs/data.md lists the items. In a table of their own, so that
  # a function which counts can change no subject's data.
  AccessTable:
    Type: AWS::DynamoDB::Table
    DeletionPolicy: ${settings:deletionPolicy}
    UpdateReplacePolicy: ${settings:deletionPolicy}
    Properties:
      BillingMode: PAY_PER_REQUEST
      AttributeDefinitions:
        - { AttributeName: pk, AttributeType: S }
        - { AttributeName: sk, AttributeType: S }
      KeySchema:
        - { AttributeName: pk, KeyType: HASH }
        - { AttributeName: sk, KeyType: RANGE }
      StreamSpecification: { StreamViewType: NEW_IMAGE } # Work that is owed to accounts: docs/accounts.md
      TimeToLiveSpecification: { AttributeName: expiresAt, Enabled: true }
      SSESpecification: { SSEEnabled: true }
      PointInTimeRecoverySpecification: { PointInTimeRecoveryEnabled: "${settings:protectData}" }
      DeletionProtectionEnabled: ${settings:protectData}

Outputs:
  AccessTable:
    Value: !Ref AccessTable
