"""A careless user, who drives the real window at random and checks what it does to her."""
