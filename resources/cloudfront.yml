Resources:
  # One origin for the API, the web client and the photos keeps the cookie first-party and the links root-relative.
  Distribution:
    Type: AWS::CloudFront::Distribution
    Properties:
      DistributionConfig:
        Enabled: true
        Comment: !Ref AWS::StackName
        HttpVersion: http2and3
        Origins:
          - Id: api
            DomainName: !Sub ${HttpApi}.execute-api.${AWS::Region}.${AWS::URLSuffix}
            CustomOriginConfig: { OriginProtocolPolicy: https-only, OriginSSLProtocols: [TLSv1.2] }
          - Id: web
            DomainName: !GetAtt WebBucket.RegionalDomainName
            OriginAccessControlId: !GetAtt BucketAccess.Id
            S3OriginConfig: { OriginAccessIdentity: "" }
          - Id: photos
            DomainName: !GetAtt PhotosBucket.RegionalDomainName
            OriginAccessControlId: !GetAtt BucketAccess.Id
            S3OriginConfig: { OriginAccessIdentity: "" }
        DefaultCacheBehavior:
          TargetOriginId: api
          ViewerProtocolPolicy: redirect-to-https
          AllowedMethods: [GET, HEAD, OPTIONS, PUT, PATCH, POST, DELETE]
          CachePolicyId: 4135ea2d-6df8-44a3-9df3-4b5a84be39ad # CachingDisabled
          OriginRequestPolicyId: b689b0a8-53d0-40ab-baf2-68738e2966ac # AllViewerExceptHostHeader
          ResponseHeadersPolicyId: !Ref SecurityHeaders
        CacheBehaviors:
          - &webClient
            PathPattern: /app/*
            TargetOriginId: web
            ViewerProtocolPolicy: redirect-to-https
            Compress: true
            CachePolicyId: 658327ea-f89d-4fab-a63d-7e88639e58f6 # CachingOptimized
            ResponseHeadersPolicyId: !Ref SecurityHeaders
            FunctionAssociations:
              - { EventType: viewer-request, FunctionARN: !GetAtt DeepLinks.FunctionARN }
          - <<: *webClient
            PathPattern: /app
          - PathPattern: /photos/*
            TargetOriginId: photos
            ViewerProtocolPolicy: redirect-to-https
            CachePolicyId: 658327ea-f89d-4fab-a63d-7e88639e58f6 # CachingOptimized
            ResponseHeadersPolicyId: !Ref SecurityHeaders

  # Custom error pages would do this too, but they would also rewrite the API's errors.
  DeepLinks:
    Type: AWS::CloudFront::Function
    Properties:
      Name: !Join ["-", [mince-pie-deep-links, "${self:custom.uniqueSuffix}"]]
      AutoPublish: true
      FunctionConfig: { Comment: Serves the web client for each of its paths, Runtime: cloudfront-js-2.0 }
      FunctionCode: |
        function handler(event) {
          var request = event.request;
          if (request.uri === '/app') return { statusCode: 302, headers: { location: { value: '/app/' } } };
          if (!request.uri.startsWith('/app/assets/')) request.uri = '/app/index.html';
          return request;
        }

  SecurityHeaders:
    Type: AWS::CloudFront::ResponseHeadersPolicy
    Properties:
      ResponseHeadersPolicyConfig:
        Name: !Join ["-", [mince-pie-headers, "${self:custom.uniqueSuffix}"]]
        SecurityHeadersConfig:
          ContentSecurityPolicy:
            Override: true
            ContentSecurityPolicy: !Sub
              - >-
                default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' blob: data:;
                connect-src 'self' https://${Uploads}.s3.${AWS::Region}.${AWS::URLSuffix}; font-src 'self';
                manifest-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'
              - Uploads: ${self:custom.uploadsBucket}
          ContentTypeOptions: { Override: true }
          FrameOptions: { Override: true, FrameOption: DENY }
          ReferrerPolicy: { Override: true, ReferrerPolicy: same-origin }
          StrictTransportSecurity: { Override: true, AccessControlMaxAgeSec: 63072000, IncludeSubdomains: true }

  BucketAccess:
    Type: AWS::CloudFront::OriginAccessControl
    Properties:
      OriginAccessControlConfig:
        Name: !Join ["-", [mince-pie-buckets, "${self:custom.uniqueSuffix}"]]
        OriginAccessControlOriginType: s3
        SigningBehavior: always
        SigningProtocol: sigv4

  WebBucket:
    Type: AWS::S3::Bucket

  WebBucketPolicy:
    Type: AWS::S3::BucketPolicy
    Properties:
      Bucket: !Ref WebBucket
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Principal: { Service: cloudfront.amazonaws.com }
            Action: s3:GetObject
            Resource: !Sub ${WebBucket.Arn}/app/*
            Condition:
              StringEquals:
                AWS:SourceArn: !Sub arn:${AWS::Partition}:cloudfront::${AWS::AccountId}:distribution/${Distribution}

Outputs:
  SiteUrl:
    Value: ${self:custom.siteOrigin}
