Resources:
  UploadsBucket:
    Type: AWS::S3::Bucket
    Properties:
      # A fixed name lets roles and policies refer to the bucket without depending on it.
      BucketName: ${self:custom.uploadsBucket}

  PhotosBucket:
    Type: AWS::S3::Bucket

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
            Condition:
              StringEquals:
                AWS:SourceArn: !Sub arn:${AWS::Partition}:cloudfront::${AWS::AccountId}:distribution/${Distribution}
