name: page
