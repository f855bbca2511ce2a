keepParameter: q
