"""What users write: scenarios, inventories, price lists and part names."""
