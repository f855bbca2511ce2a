responses:
  '429': { description: Too many requests }
