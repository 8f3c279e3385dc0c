# Settings of the prod stage. docs/configuration.md explains each.
region: eu-west-1
corsOrigins: []
protectData: true

rateLimits: # a minute
  writesPerPerson: 60
  authCallsPerAddress: 120

partners: {}
