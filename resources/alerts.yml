Conditions:
  HasAlertEmail: !Not [!Equals ["${settings:alertEmail, ''}", ""]]
  HasBudget: !Not [!Equals ["${settings:monthlyBudgetUsd, 0}", 0]]

Resources:
  # Every alarm (plugins/template/alarms.ts) and the budget report here.
  Alerts:
    Type: AWS::SNS::Topic

  AlertsPolicy:
    Type: AWS::SNS::TopicPolicy
    Properties:
      Topics: [!Ref Alerts]
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Sid: AlarmsAndBudgets
            Effect: Allow
            Principal: { Service: [cloudwatch.amazonaws.com, budgets.amazonaws.com] }
            Action: sns:Publish
            Resource: !Ref Alerts
            Condition:
              StringEquals: { aws:SourceAccount: !Ref AWS::AccountId }

  AlertEmail:
    Type: AWS::SNS::Subscription
    Condition: HasAlertEmail
    Properties:
      TopicArn: !Ref Alerts
      Protocol: email
      Endpoint: ${settings:alertEmail, ''}

  # It has no name, because a named budget cannot be replaced, and most changes to one replace it.
  Budget:
    Type: AWS::Budgets::Budget
    Condition: HasBudget
    DependsOn: AlertsPolicy
    Properties:
      Budget:
        BudgetType: COST
        TimeUnit: MONTHLY
        BudgetLimit: { Amount: "${settings:monthlyBudgetUsd, 0}", Unit: USD }
      NotificationsWithSubscribers:
        - Notification: { NotificationType: ACTUAL, ComparisonOperator: GREATER_THAN, Threshold: 80 }
          Subscribers: [{ SubscriptionType: SNS, Address: !Ref Alerts }]
        - Notification: { NotificationType: FORECASTED, ComparisonOperator: GREATER_THAN, Threshold: 100 }
          Subscribers: [{ SubscriptionType: SNS, Address: !Ref Alerts }]

Outputs:
  AlertsTopic:
    Value: !Ref Alerts
