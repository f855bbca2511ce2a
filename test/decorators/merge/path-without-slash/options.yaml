fragment: { paths: { books: {} } }
