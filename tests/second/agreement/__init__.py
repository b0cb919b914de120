"""Makes and damages certificates, and compares what the two checkers say about them."""
