description: Gone
