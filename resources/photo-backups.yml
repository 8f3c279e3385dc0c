# Only published photos are kept and copied. Uploads still hold their GPS data, and the web client can be rebuilt.
Conditions:
  ReplicatesPhotos: !Not [!Equals ["${settings:replication.bucket, ''}", ""]]
  KeepsPhotoVersions: !Or [!Condition ProtectData, !Condition ReplicatesPhotos]

extensions:
  PhotosBucket:
    Properties:
      VersioningConfiguration: !If [KeepsPhotoVersions, { Status: Enabled }, !Ref AWS::NoValue]
      LifecycleConfiguration:
        Rules:
          - Id: removed-photos
            Status: Enabled
            NoncurrentVersionExpiration: { NoncurrentDays: 35 } # As far back as a table can be restored.
            ExpiredObjectDeleteMarker: true
      ReplicationConfiguration: !If
        - ReplicatesPhotos
        - Role: !GetAtt ReplicationRole.Arn
          Rules:
            - Id: photos
              Status: Enabled
              Priority: 1
              Filter: { Prefix: photos/ }
              DeleteMarkerReplication: { Status: Enabled } # A removed photo leaves the replica too.
              Destination:
                Bucket: !Join ["", [!Sub "arn:${AWS::Partition}:s3:::", "${settings:replication.bucket, ''}"]]
        - !Ref AWS::NoValue

Resources:
  ReplicationRole:
    Type: AWS::IAM::Role
    Condition: ReplicatesPhotos
    Properties:
      AssumeRolePolicyDocument:
        Version: "2012-10-17"
        Statement: [{ Effect: Allow, Principal: { Service: s3.amazonaws.com }, Action: sts:AssumeRole }]

  # Apart from the role, because the bucket names the role and this names the bucket.
  ReplicationPolicy:
    Type: AWS::IAM::Policy
    Condition: ReplicatesPhotos
    Properties:
      PolicyName: replication
      Roles: [!Ref ReplicationRole]
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Action: [s3:GetReplicationConfiguration, s3:ListBucket]
            Resource: !GetAtt PhotosBucket.Arn
          - Effect: Allow
            Action: [s3:GetObjectVersionForReplication, s3:GetObjectVersionAcl, s3:GetObjectVersionTagging]
            Resource: !Sub ${PhotosBucket.Arn}/photos/*
          - Effect: Allow
            Action: [s3:ReplicateObject, s3:ReplicateDelete, s3:ReplicateTags]
            Resource: !Join ["", [!Sub "arn:${AWS::Partition}:s3:::", "${settings:replication.bucket, ''}", /photos/*]]
