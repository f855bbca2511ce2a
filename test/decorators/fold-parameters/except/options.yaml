except: [q, skus]
