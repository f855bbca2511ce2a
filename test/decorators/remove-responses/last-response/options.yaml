status: '400'
