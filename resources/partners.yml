Resources:
  PiesResourceServer:
    Type: AWS::Cognito::UserPoolResourceServer
    Properties:
      UserPoolId: !Ref UserPool
      Identifier: pies
      Name: Pies
      Scopes:
        - { ScopeName: upload, ScopeDescription: Add or rename or remove its own pies }
        - { ScopeName: export, ScopeDescription: Read how its own pies were rated }
