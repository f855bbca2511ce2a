loginPath: auth
