path: /books
