openapi: 3.1.0
info: { title: Shop, version: '1' }
components:
  schemas:
    Book.BookInput-book.write: {}
    Book.Bookmark: {}
    Loan.LoanInput: {}
    LoanInput: {}
