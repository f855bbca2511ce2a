fragment: { paths: { /books: { get: { descripton: '' } } } }
