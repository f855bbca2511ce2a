format: [ application/ld+json, csv ]
