status: '40'
