nothing is left behind: Swagger UI's Authorize button needs the scheme.
