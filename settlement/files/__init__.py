"""Settlement's files, in and out. Nothing here needs Django."""
