"""Random Prolog programs, and calls of them in every mode.

Each predicate is written with a mode and types in mind, so that the optimiser has something
to find. Now and then the writer ignores them, so that its guards have something to catch.
"""

from dataclasses import dataclass

TYPES = ("int", "int", "list", "list", "term")
ATOMS = ("a", "b", "c", "[]")
ODD_VALUES = ("1.0", "0.0", "-0.0", "2.5", '"s"', "foo", "1+1", "f(_)", "[1|_]", "_")
COMPARISONS = ("<", ">", "=<", ">=", "=:=", "=\\=")
TYPE_TESTS = "var nonvar atom integer number atomic compound callable is_list".split()
FACTS = """
edge(a, 1). edge(b, 2). edge(a, 3). edge(c, 2). edge(f(a), 0). edge([], 1).
:- dynamic noted/1.
noted(1). noted(a).
"""


@dataclass
class Signature:
    name: str
    inputs: list[str]
    outputs: list[str]


class Writer:
    def __init__(self, random):
        self.random = random
        self.noise = random.choice((0, 0.02, 0.05, 0.15))
        self.holes = random.choice(
            (0, 0, 0.1, 0.3)
        )  # how often an input is left unbound
        self.tests = random.choice(((0,), (0, 0, 1), (0, 1, 1, 2)))
        self.has_effects = random.random() < 0.25
        self.nesting = random.choice(
            (2, 2, 6, 12)
        )  # how much it likes control constructs
        self.throws = random.random() < 0.3
        self.has_floats = random.random() < 0.25
        self.signatures = []

    def program(self):
        clauses = [FACTS]
        for number in range(self.random.randint(2, 5)):
            inputs, outputs = (
                self.random.choices(TYPES, k=self.random.choice(counts))
                for counts in ((1, 1, 2, 2, 3), (0, 1, 1, 1, 2))
            )
            own = Signature(f"p{number}", inputs, outputs)
            count = self.random.choice((1, 2, 2, 3, 3, 4, 7))
            clauses += [_Clause(self, own).text() for _ in range(count)]
            if self.random.random() < 0.6:  # so that more calls succeed
                last = [*["_"] * len(inputs), *map(self.value, outputs)]
                clauses.append(f"{own.name}({', '.join(last)}).")
            self.signatures.append(own)
        return "\n".join(clauses)

    def query(self):
        called = self.random.choice(self.signatures)
        noise = self.random.choice((0, 0, 0, 0.2, 0.5))
        args = [self.value(kind) for kind in called.inputs]
        args += [f"Out{n}" for n in range(len(called.outputs))]
        kinds = called.inputs + called.outputs
        for position, kind in enumerate(kinds):
            if self.random.random() < noise:
                others = ("X", "X", "Y", "Out0", "[X|Y]", "f(X)", self.value(kind))
                args[position] = self.random.choice((*others, *ODD_VALUES[:7]))
        return f"{called.name}({', '.join(args)})"

    def value(self, kind, depth=0):
        random = self.random
        if random.random() < self.noise:
            return random.choice(ODD_VALUES)
        if kind == "int":
            is_float = self.has_floats and random.random() < 0.2
            return (
                random.choice(("0.5", "2.0"))
                if is_float
                else str(random.randint(-1, 4))
            )
        if kind == "list":
            return (
                f"[{', '.join(self.value('int') for _ in range(random.randint(0, 4)))}]"
            )
        if depth > 1 or random.random() < 0.4:
            return random.choice(ATOMS)
        name, arity = random.choice((("f", 1), ("g", 2), ("h", 1), ("f", 2)))
        return f"{name}({', '.join(self.value(kind, depth + 1) for _ in range(arity))})"


class _Clause:
    def __init__(self, writer, own):
        self.writer, self.own, self.random = writer, own, writer.random
        self.bound = {"int": [], "list": [], "term": []}
        self.smaller = []  # what a recursive call may take for its first argument
        self.count = 0

    def chance(self, probability):
        return self.random.random() < probability

    def variable(self):
        self.count += 1
        return f"V{self.count}"

    def new(self, kind):
        if self.chance(self.writer.noise * 2):
            return self.known(kind)
        self.bound[kind].append(self.variable())
        return self.bound[kind][-1]

    def known(self, kind):
        if self.chance(self.writer.noise):
            return f"V{self.random.randint(1, self.count + 2)}"
        if kind != "int" and self.chance(self.writer.holes):
            hole = self.new(kind)
            return self.random.choice(
                (hole, hole, f"[_|{hole}]" if kind == "list" else f"f({hole})")
            )
        if self.bound[kind] and self.chance(0.8):
            return self.random.choice(self.bound[kind])
        return self.writer.value(kind)

    def any_known(self):
        return self.known(self.random.choice(TYPES))

    def built(self, kind):
        if kind == "list" and self.chance(0.5):
            return f"[{self.known('int')}|{self.known('list')}]"
        if kind == "term" and self.chance(0.5):
            return f"g({self.known('term')}, {self.any_known()})"
        return self.known(kind)

    def pattern(self, kind, is_first=False):
        if self.chance(0.15):
            return self.random.choice((self.known(kind), "_"))
        if self.chance(0.2):
            return {"int": "0", "list": "[]"}.get(kind) or self.random.choice(ATOMS)
        if kind == "int" or self.chance(0.3):
            return self.new(kind)
        head = self.pattern("int" if kind == "list" else kind)
        part = self.new(kind)
        self.smaller += [part] * is_first
        if kind == "list":
            return f"[{head}|{part}]"
        return self.random.choice((f"f({part})", f"h({part})", f"g({head}, {part})"))

    def text(self):
        own, random = self.own, self.random
        args = [self.pattern(kind, not n) for n, kind in enumerate(own.inputs)]
        goals = [self.test() for _ in range(random.choice(self.writer.tests))]
        if own.inputs[0] == "int" and args[0][0] == "V" and self.chance(0.6):
            self.smaller.append(self.new("int"))
            goals.append(f"{args[0]} > 0, {self.smaller[0]} is {args[0]} - 1")
        goals += ["!"] * self.chance(0.3)
        goals += [self.goal(0) for _ in range(random.choice((0, 0, 1, 1, 2, 3)))]
        goals += ["!"] * self.chance(0.2)
        if self.smaller and self.chance(0.8):
            goals.append(self.call(own, random.choice(self.smaller)))
            goals += [self.goal(0)] * self.chance(0.3)
        for kind in own.outputs:
            args.append(self.built(kind))
            if self.chance(0.2):
                goals.append(f"{(late := self.variable())} = {args[-1]}")
                args[-1] = late
        return f"{own.name}({', '.join(args)}) :- {', '.join(goals) or 'true'}."

    def call(self, called, first=None):
        args = [self.built(kind) for kind in called.inputs]
        args[0] = first or args[0]
        for kind in called.outputs:
            args.append(self.pattern(kind) if self.chance(0.15) else self.new(kind))
        if self.chance(0.1):
            return (
                f"call({called.name}({args[0]}){''.join(f', {a}' for a in args[1:])})"
            )
        return f"{called.name}({', '.join(args)})"

    def expression(self, depth=0):
        if depth > 1 or self.chance(0.4):
            return self.known("int")
        left, right = self.expression(depth + 1), self.expression(depth + 1)
        names = ["+", "+", "-", "-", "*", "//", "mod", "rem", "div", "min", "max", ">>"]
        names += ["/"] * 3 * self.writer.has_floats
        return f"{self.random.choice(names)}({left}, {right})"

    def test(self):
        random = self.random
        match random.randrange(6):
            case 0:
                return f"{random.choice(TYPE_TESTS)}({self.any_known()})"
            case 1 | 2:
                kind = random.choice(TYPES)
                name = random.choice(("==", "\\==", "\\=", "=", "\\=", "=="))
                return f"{self.known(kind)} {name} {self.built(kind)}"
        return f"{self.expression(1)} {random.choice(COMPARISONS)} {self.expression(1)}"

    def goals(self, depth):
        """A conjunction whose variables are forgotten afterwards."""
        before = {kind: list(names) for kind, names in self.bound.items()}
        text = ", ".join(self.goal(depth) for _ in range(self.random.randint(1, 2)))
        inside, self.bound = self.bound, before
        return text, inside

    def with_result(self, depth, kind, result):
        text, inside = self.goals(depth)
        outside, self.bound = self.bound, inside
        text += f", {result} = {self.built(kind)}" if self.chance(0.9) else ""
        self.bound = outside
        return text

    def goal(self, depth):
        random = self.random
        choices = [self.test, self.binding, self.binding, self.library_call]
        choices += [lambda: self.call(random.choice(self.writer.signatures))] * (
            3 * bool(self.writer.signatures)
        )
        choices += [lambda: self.control(depth + 1)] * (
            self.writer.nesting * (depth < 2 + (self.writer.nesting == 6))
        )
        choices += [
            lambda: f"({self.test()} -> throw(ball({self.any_known()})) ; true)"
        ] * self.writer.throws
        choices += [self.search] * (self.writer.nesting // 3)
        choices += [self.effect] * self.writer.has_effects
        return "!" if self.chance(0.05) else random.choice(choices)()

    def binding(self):
        kind = self.random.choice(TYPES)
        if kind == "int":
            expression = self.expression()
            return f"{self.new('int')} is {expression}"
        return f"{self.built(kind)} = {self.pattern(kind)}"

    def search(self):
        items = self.known("list")
        return f"member({self.new('int')}, [2, 0, 1|{items}]), {self.known('int')} > 0"

    def effect(self):
        term = self.any_known()
        return self.random.choice(
            (
                f"note({term})",
                f"note({term})",
                f"(atomic({term}) -> assertz(noted({term})) ; true)",
                f"retract(noted({term}))",
            )
        )

    def library_call(self):
        items, more, number = self.known("list"), self.known("list"), self.known("int")
        term = self.known("term")
        template = self.random.choice(
            (
                f"member(<int>, {items})",
                f"memberchk({number}, {items})",
                f"append({items}, {more}, <list>)",
                f"append(<list>, [<int>|_], {items})",
                f"select(<int>, {items}, <list>)",
                f"length({items}, <int>)",
                f"msort({items}, <list>)",
                f"nth1(<int>, {items}, <int>)",
                f"reverse({items}, <list>)",
                f"sum_list({items}, <int>)",
                f"between(0, {number}, <int>)",
                f"succ(<int>, {number})",
                f"edge({term}, <int>)",
                f"edge(<term>, {number})",
                "noted(<term>)",
                f"noted({number})",
                f"functor({term}, <term>, <int>)",
                f"functor(<term>, f, {number})",
                f"arg({number}, {term}, <term>)",
                f"{term} =.. [<term>|_]",
                f"<term> =.. [f|{items}]",
                f"{term} =.. [<term>, <term>]",
                f"{items} =.. [<term>, <int>, <list>]",
                f"memberchk({term}, [a, c])",
                f"memberchk({number}, [0, 2, 3])",
                f"member({term}, [f(a), g(b, 1), c, h(_)|{items}])",
                f"aggregate_all(max(X, f(X, {term})), member(X, {items}), <term>)",
                f"aggregate_all(min(X, Y), edge(Y, X), min({number}, <term>))",
                "bagof(X, Y^edge(Y, X), <list>), setof(Y, edge(X, Y), <list>)",
                f"setof(X, Y^edge(Y, X), <list>), findall(Y, member(Y, {more}), <list>)",
                f"sort([f({term}), f({number}), f(b)], <term>)",
                f"compare(<term>, g({term}, {items}), g({term}, {more}))",
                f"compare(<term>, {number}, 1)",
                f"copy_term({term}, <term>)",
                f"memberchk(f(<term>), [{term}, f(b), {number}])",
                f"length(<list>, {number})",
                f"nth0({number}, {items}, <int>)",
                f"unify_with_occurs_check({term}, f(<term>))",
                "atom_concat(<term>, <term>, ab)",
                f"atom_codes({term}, [<int>|<list>])",
                f"clause(noted({term}), <term>)",
                f"phrase(([<int>], [<int>]), {items}, <list>)",
                f"setof(X, Y^(member(X, {items}), member(Y, {more})), <list>)",
                f"bagof(X, edge(X, {number}), <list>)",
                f"aggregate_all(sum(X), member(X, {items}), <int>)",
                f"aggregate_all(max(X), member(X, {items}), <int>)",
                f"atom_length({term}, <int>)",
                f"maplist(succ, {items}, <list>)",
                f"maplist([A, B]>>(B is A + {number}), {items}, <list>)",
                f"foldl([C, S0, S]>>(S is S0 * 2 + C), {items}, 0, <int>)",
                f"include(<({number}), {items}, <list>)",
            )
        )
        for kind in self.bound:
            while f"<{kind}>" in template:
                template = template.replace(f"<{kind}>", self.new(kind), 1)
        return template

    def control(self, depth):
        kind, result = self.random.choice(TYPES), self.variable()
        first, second = (self.with_result(depth, kind, result) for _ in range(2))
        condition = self.test() if self.chance(0.5) else self.goals(depth)[0]
        item = self.variable()
        made, text = self.random.choice(
            (
                (kind, f"({condition} -> {first} ; {second})"),
                (kind, f"({condition} -> {first} ; {self.test()} -> {second})"),
                (kind, f"({first} -> true ; {second})"),
                (kind, f"({first} *-> {condition} ; {second})"),
                (kind, f"({first} ; {second})"),
                (kind, f"once(({first}))"),
                (kind, f"call(({first}))"),
                (kind, f"catch(({first}), ball(_), ({second}))"),
                (kind, f"catch(({first}), ball({result}), true)"),
                (kind, f"catch(({first}), ball([_|_]), ({second}))"),
                (kind, f"catch(({first}), error(type_error(_, _), _), ({second}))"),
                (None, f"\\+ ({condition})"),
                (None, f"\\+ \\+ ({first})"),
                (None, f"forall(({first}), ({condition}))"),
                (
                    "list",
                    f"findall({item}, ({first.replace(result + ' =', item + ' =')}), {result})",
                ),
                ("int", f"aggregate_all(count, ({condition}), {result})"),
            )
        )
        if made is not None:
            self.bound[made].append(result)
        return text
