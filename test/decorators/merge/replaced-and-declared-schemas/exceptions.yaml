nothing is left behind: What a fragment declares was asked for.
