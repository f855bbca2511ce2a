name: order[*]
