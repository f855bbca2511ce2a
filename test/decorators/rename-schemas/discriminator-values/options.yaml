case: pascal
