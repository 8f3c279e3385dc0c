Resources:
  # Aliases, case sensitivity and the schema cannot be changed once a pool exists.
  UserPool:
    Type: AWS::Cognito::UserPool
    DeletionPolicy: ${settings:deletionPolicy}
    UpdateReplacePolicy: ${settings:deletionPolicy}
    Properties:
      UserPoolName: !Ref AWS::StackName
      UserPoolTier: ESSENTIALS # Refresh-token rotation is not in the Lite plan.
      DeletionProtection: !If [ProtectData, ACTIVE, INACTIVE]
      AliasAttributes: [email]
      UsernameConfiguration: { CaseSensitive: false }
      Schema:
        # Mutable, because Cognito rewrites it at every Google sign-in.
        - { Name: email, AttributeDataType: String, Required: true, Mutable: true }
      AutoVerifiedAttributes: [email]
      UserAttributeUpdateSettings: { AttributesRequireVerificationBeforeUpdate: [email] }
      AccountRecoverySetting:
        RecoveryMechanisms: [{ Name: verified_email, Priority: 1 }]
      Policies:
        PasswordPolicy:
          MinimumLength: 8
          RequireLowercase: false
          RequireUppercase: false
          RequireNumbers: false
          RequireSymbols: false
          TemporaryPasswordValidityDays: 7
      MfaConfiguration: OPTIONAL
      EnabledMfas: [SOFTWARE_TOKEN_MFA]

  WebClient:
    Type: AWS::Cognito::UserPoolClient
    Properties:
      UserPoolId: !Ref UserPool
      ClientName: web
      GenerateSecret: false
      # No ALLOW_REFRESH_TOKEN_AUTH: it cannot be on together with rotation.
      ExplicitAuthFlows: [ALLOW_USER_SRP_AUTH, ALLOW_USER_PASSWORD_AUTH, ALLOW_ADMIN_USER_PASSWORD_AUTH]
      PreventUserExistenceErrors: ENABLED
      EnableTokenRevocation: true
      RefreshTokenRotation: { Feature: ENABLED, RetryGracePeriodSeconds: 10 }
      AccessTokenValidity: 15
      IdTokenValidity: 15
      RefreshTokenValidity: 30
      TokenValidityUnits: { AccessToken: minutes, IdToken: minutes, RefreshToken: days }
      WriteAttributes: [email]

  Organisers:
    Type: AWS::Cognito::UserPoolGroup
    Properties:
      UserPoolId: !Ref UserPool
      GroupName: organisers

Outputs:
  UserPoolId:
    Value: !Ref UserPool
  WebClientId:
    Value: !Ref WebClient
