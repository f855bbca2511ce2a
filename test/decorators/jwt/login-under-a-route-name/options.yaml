noRefresh: true
loginPath: /api/login
openapiTag: Account
