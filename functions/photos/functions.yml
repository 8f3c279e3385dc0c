requestPhotoUpload:
  handler: functions/photos/request-upload.handler
  events: [httpApi: "PUT /pies/{id}/photo"]
  permissions:
    ChallengeTable: [BatchGetItem, Query, UpdateItem]
    UploadsBucket/uploads/*: [PutObject] # A presigned URL can do only what its signer can.

removePhoto:
  handler: functions/photos/remove.handler
  events: [httpApi: "DELETE /pies/{id}/photo"]
  permissions:
    ChallengeTable: [BatchGetItem, PutItem, Query, UpdateItem]

# resources/photos.yml sends it each upload. docs/photos.md has the figures behind its memory and timeout.
processPhoto:
  handler: functions/photos/process.handler
  memorySize: 3008
  timeout: 300
  bundle:
    packages: [sharp, libheif-js]
  permissions:
    ChallengeTable: [BatchGetItem, UpdateItem]
    UploadsBucket: [ListBucket] # Without it S3 answers 403, not 404, for an upload that is already done with.
    UploadsBucket/uploads/*: [DeleteObject, GetObject]
    PhotosBucket: [ListBucket]
    PhotosBucket/photos/*: [DeleteObject, PutObject]
    Distribution: [CreateInvalidation]
