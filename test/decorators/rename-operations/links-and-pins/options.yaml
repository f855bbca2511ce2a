all: true
map: [api_books_post=addBook]
