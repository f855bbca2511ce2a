format: jsonld
