name: locale
method: get
