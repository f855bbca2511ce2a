noRefresh: true
secure: true
