"""Files that the portal hands out. Users' text stays text in them, and the same content gives the same bytes."""
