name: '*'
