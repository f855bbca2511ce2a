name: id
