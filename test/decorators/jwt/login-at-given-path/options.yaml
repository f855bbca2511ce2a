loginPath: /auth
