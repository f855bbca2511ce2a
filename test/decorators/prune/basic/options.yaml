keep: Error*
