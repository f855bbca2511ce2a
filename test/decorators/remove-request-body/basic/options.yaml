method: post
