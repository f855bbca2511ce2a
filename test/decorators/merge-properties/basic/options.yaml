resource: Book
property: price
file: price.yaml
