format: json-ld
