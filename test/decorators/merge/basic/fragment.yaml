servers:
  - url: https://api.example.com
