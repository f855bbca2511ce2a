status: [ 201, 422 ]
method: post
