format: jsonld
stripSuffix: true
