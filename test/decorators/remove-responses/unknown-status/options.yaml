status: '202'
