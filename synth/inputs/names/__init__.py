"""Part names, as the trade and the people of a plant write them."""
