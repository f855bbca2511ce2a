fragment: { paths: { /books: { get: { responses: { '404': { headers: {} } } } } } }
