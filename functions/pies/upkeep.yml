# Ranks pies and clears up after removals. resources/dynamodb.yml feeds it the table's stream.
upkeep:
  handler: functions/pies/upkeep.handler
  timeout: 120
  permissions:
    ChallengeTable: [DeleteItem, PutItem, Query, UpdateItem]
    ChallengeTable/stream/*: [DescribeStream, GetRecords, GetShardIterator, ListStreams]
    PhotosBucket: [ListBucket]
    PhotosBucket/photos/*: [DeleteObject, PutObject]
    Distribution: [CreateInvalidation]
    UpkeepDeadLetters: [SendMessage]
