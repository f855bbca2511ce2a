format: jsonld
keep: jsonproblem
stripSuffix: true
