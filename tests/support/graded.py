"""Seeded random graded algebras."""


def random_relations(rng, names):
    relations = []
    for _ in range(rng.randint(1, len(names) + 1)):
        degree = rng.choice([2, 2, 3])
        relations.append(" ".join(
            f"{rng.choice([-2, -1, 1, 1, 3]):+}*" + "*".join(rng.choices(names, k=degree))
            for _ in range(rng.randint(1, 3))).lstrip("+"))
    return relations


def alg_file(names, relations, field="Q"):
    return f"field: {field}\ngenerators: {', '.join(names)}\nrelations: {', '.join(relations)}\n"
