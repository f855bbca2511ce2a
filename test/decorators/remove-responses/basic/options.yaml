status: 400
