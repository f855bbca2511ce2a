name: '*'
except: [Book.deleted*, titel]
path: /a
