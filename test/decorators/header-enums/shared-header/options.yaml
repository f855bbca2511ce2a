header: X-Locale=en
method: get
