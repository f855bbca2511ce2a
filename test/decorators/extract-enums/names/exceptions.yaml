nothing is left behind: An enum of unused schemas is unused too.
