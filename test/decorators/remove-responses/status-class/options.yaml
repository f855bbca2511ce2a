status: 4xx
method: post
