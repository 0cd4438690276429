"""What records of lives and failures say about a product."""
