format: jsonld
keep: text/csv
