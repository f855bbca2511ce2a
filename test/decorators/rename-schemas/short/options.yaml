case: pascal
short: true
