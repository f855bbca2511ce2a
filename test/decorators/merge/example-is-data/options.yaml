fragment: { components: { schemas: { Old: { example: { parameters: [] } } } } }
