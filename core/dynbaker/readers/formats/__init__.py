"""One module for each graph format, and the choice between them."""
