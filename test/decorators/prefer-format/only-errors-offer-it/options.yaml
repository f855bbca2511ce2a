format: json
