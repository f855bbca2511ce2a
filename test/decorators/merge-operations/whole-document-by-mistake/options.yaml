fragment: { paths: {} }
