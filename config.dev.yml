# Settings of the dev stage and of the local stack. docs/configuration.md explains each.
region: eu-west-1
corsOrigins: [http://localhost:5173]
protectData: false

rateLimits: # a minute
  writesPerPerson: 600
  authCallsPerAddress: 600

throttling: # a second, all callers together; deployed only
  default: 50
  POST /auth/signup: 5

partners:
  north-bakery:
    requestsPerMinute: 600
    clients:
      north-bakery: [upload, export]
      north-reports: [export]
  south-bakery:
    requestsPerMinute: 600
    clients:
      south-bakery: [upload, export]
  corner-shop:
    requestsPerMinute: 30
    clients:
      corner-shop: [upload, export]
