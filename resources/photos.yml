Conditions:
  HasCorsOrigins: !Not [!Equals ["${settings:corsOrigins.length}", 0]]

# plugins/template/buckets.ts makes every bucket private and encrypted, and has it refuse plain HTTP.
Resources:
  # Originals, metadata and all. Nothing serves this bucket, and what is published goes to another, so no write loops.
  UploadsBucket:
    Type: AWS::S3::Bucket
    DependsOn: ProcessPhotoPermission # S3 checks that it may call the function when the notification is set.
    Properties:
      # A fixed name lets roles and policies refer to the bucket without depending on it.
      BucketName: ${self:custom.uploadsBucket}
      CorsConfiguration:
        CorsRules:
          - &uploadFromPage
            AllowedOrigins: ["${self:custom.siteOrigin}"]
            AllowedMethods: [PUT]
            AllowedHeaders: [content-type]
            MaxAge: 3600
          - !If
            - HasCorsOrigins
            - <<: *uploadFromPage
              AllowedOrigins: ${settings:corsOrigins}
            - !Ref AWS::NoValue
      # An upload is deleted once judged. What stays belongs to a dead letter, and is kept long enough to replay it.
      LifecycleConfiguration:
        Rules:
          - { Id: unclaimed, Status: Enabled, Prefix: uploads/, ExpirationInDays: 3 }
      NotificationConfiguration:
        LambdaConfigurations:
          - Event: s3:ObjectCreated:*
            Function: !GetAtt ProcessPhotoLambdaFunction.Arn
            Filter:
              S3Key:
                Rules: [{ Name: prefix, Value: uploads/ }]

  ProcessPhotoPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !GetAtt ProcessPhotoLambdaFunction.Arn
      Action: lambda:InvokeFunction
      Principal: s3.amazonaws.com
      SourceAccount: !Ref AWS::AccountId
      SourceArn: !Sub ["arn:${AWS::Partition}:s3:::${Name}", { Name: "${self:custom.uploadsBucket}" }]

  ProcessPhotoRetries:
    Type: AWS::Lambda::EventInvokeConfig
    Properties:
      FunctionName: !Ref ProcessPhotoLambdaFunction
      Qualifier: $LATEST
      MaximumRetryAttempts: 2
      DestinationConfig:
        OnFailure: { Destination: !GetAtt PhotoDeadLetters.Arn }

  PhotoDeadLetters:
    Type: AWS::SQS::Queue
    Properties:
      MessageRetentionPeriod: 1209600 # 14 days, the most that SQS allows
      SqsManagedSseEnabled: true

  PhotosBucket:
    Type: AWS::S3::Bucket
    DeletionPolicy: ${settings:deletionPolicy}
    UpdateReplacePolicy: ${settings:deletionPolicy}

  PhotosBucketPolicy:
    Type: AWS::S3::BucketPolicy
    Properties:
      Bucket: !Ref PhotosBucket
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Principal: { Service: cloudfront.amazonaws.com }
            Action: s3:GetObject
            Resource: !Sub ${PhotosBucket.Arn}/photos/*
            Condition: &fromThisSite
              StringEquals:
                AWS:SourceArn: !Sub arn:${AWS::Partition}:cloudfront::${AWS::AccountId}:distribution/${Distribution}
          # Makes a removed photo a 404 rather than a 403. Only /photos/* reaches this origin, so nobody can list it.
          - Effect: Allow
            Principal: { Service: cloudfront.amazonaws.com }
            Action: s3:ListBucket
            Resource: !GetAtt PhotosBucket.Arn
            Condition: *fromThisSite

Outputs:
  UploadsBucket:
    Value: !Ref UploadsBucket
  PhotosBucket:
    Value: !Ref PhotosBucket
