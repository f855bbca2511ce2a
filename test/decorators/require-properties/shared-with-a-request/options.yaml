notNull: true
