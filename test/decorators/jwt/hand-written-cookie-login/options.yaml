noRefresh: true
