loginPath: /auth
noRefresh: true
logoutPath: /bye
secure: true
tag: public
usernameField: user.name
passwordField: user.password
