fragment: { paths: { /books/**: { get: { deprecated: true } } } }
