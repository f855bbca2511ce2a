status: '400'
bodyOnly: true
method: post
