method: get
