fragment: { server: [] }
