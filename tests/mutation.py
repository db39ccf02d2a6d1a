"""Small wrong versions of an expression, to show that a ruleset's examples would notice them."""

import ast
from copy import deepcopy

# Each comparison is moved across its boundary, and turned round.
_WRONG = {
    ast.GtE: (ast.Gt, ast.Lt),
    ast.Gt: (ast.GtE, ast.LtE),
    ast.LtE: (ast.Lt, ast.Gt),
    ast.Lt: (ast.LtE, ast.GtE),
    ast.Eq: (ast.NotEq,),
    ast.NotEq: (ast.Eq,),
    ast.In: (ast.NotIn,),
    ast.NotIn: (ast.In,),
}


def wrong_numbers(number):
    """One more and one less than a whole number; a tenth more and less than any other."""
    return (number + 1, number - 1) if float(number).is_integer() else (number * 1.1, number * 0.9)


def mutants(expression):
    """The expression with one comparison or one number changed, in every way."""
    tree = ast.parse(" ".join(expression.split()), mode="eval")
    for place, node in enumerate(ast.walk(tree)):
        changes = []
        if isinstance(node, ast.Compare):
            changes = [
                ("ops", [*node.ops[:i], wrong(), *node.ops[i + 1 :]])
                for i, op in enumerate(node.ops)
                for wrong in _WRONG[type(op)]
            ]
        elif isinstance(node, ast.Constant) and type(node.value) in (int, float):
            changes = [("value", wrong) for wrong in wrong_numbers(node.value)]
        for attribute, value in changes:
            mutant = deepcopy(tree)
            setattr(list(ast.walk(mutant))[place], attribute, value)
            yield ast.unparse(mutant)
