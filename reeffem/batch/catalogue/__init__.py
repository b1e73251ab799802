"""What is to be checked: the tables of reefs and sites, and the model that each row stands for."""
