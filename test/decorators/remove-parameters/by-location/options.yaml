name: '*'
in: header
