"""Terms, unification, the machine, errors, modules and the clause store."""
