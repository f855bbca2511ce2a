status: default
method: post
