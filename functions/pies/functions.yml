listPies:
  handler: functions/pies/list.handler
  events: [httpApi: GET /pies]
  permissions:
    ChallengeTable: [Query]
    ChallengeTable/index/top: [Query]
    ChallengeTable/index/new: [Query]

listMyPies:
  handler: functions/pies/list-mine.handler
  events: [httpApi: GET /me/pies]
  permissions:
    ChallengeTable: [BatchGetItem, Query]

# From here to upkeep, Query is for the private venues of lib/venues.
addPie:
  handler: functions/pies/add.handler
  events: [httpApi: POST /pies]
  permissions:
    ChallengeTable: [ConditionCheckItem, PutItem, Query, UpdateItem]

viewPie:
  handler: functions/pies/view.handler
  events: [httpApi: "GET /pies/{id}"]
  permissions:
    ChallengeTable: [BatchGetItem, Query]

renamePie:
  handler: functions/pies/rename.handler
  events: [httpApi: "PATCH /pies/{id}"]
  permissions:
    ChallengeTable: [BatchGetItem, Query, UpdateItem]

removePie:
  handler: functions/pies/remove.handler
  events: [httpApi: "DELETE /pies/{id}"]
  permissions:
    ChallengeTable: [BatchGetItem, DeleteItem, PutItem, Query, UpdateItem]

removeAnyPie:
  handler: functions/pies/remove-any.handler
  events:
    - httpApi: { method: DELETE, path: "/organiser/pies/{id}", authorizer: { name: organisers } }
  permissions:
    UserPool: [AdminGetUser, AdminListGroupsForUser]
    ChallengeTable: [BatchGetItem, DeleteItem, PutItem, Query, UpdateItem]

ratePie:
  handler: functions/pies/rate.handler
  events: [httpApi: "PUT /pies/{id}/rate"]
  permissions:
    ChallengeTable: [BatchGetItem, ConditionCheckItem, PutItem, UpdateItem]

reviseRating:
  handler: functions/pies/revise-rating.handler
  events: [httpApi: "PATCH /pies/{id}/rate"]
  permissions:
    ChallengeTable: [BatchGetItem, ConditionCheckItem, UpdateItem]

withdrawRating:
  handler: functions/pies/withdraw-rating.handler
  events: [httpApi: "DELETE /pies/{id}/rate"]
  permissions:
    ChallengeTable: [BatchGetItem, ConditionCheckItem, DeleteItem, UpdateItem]

# Ranks pies and clears up after removals. resources/pies.yml feeds it both tables' streams.
upkeep:
  handler: functions/pies/upkeep.handler
  timeout: 120
  permissions:
    ChallengeTable: [BatchGetItem, ConditionCheckItem, DeleteItem, PutItem, Query, UpdateItem]
    PhotosBucket: [ListBucket]
    PhotosBucket/photos/*: [DeleteObject, PutObject]
    Distribution: [CreateInvalidation]
