status: '201'
bodyOnly: true
