"""Splits a script's top level into what stays there and what moves into `main()`.

Loops run about twice as fast on a function's locals as on globals.
"""

from translator.core.scopes import Scopes
from translator.core.tree import (
    Assign,
    Blank,
    Block,
    Class,
    Comment,
    Constant,
    ForEach,
    Function,
    Name,
    Node,
    Variable,
    While,
    walk,
)


def split_script(body: Block, scopes: Scopes) -> tuple[list[Node], list[Node], set[Variable]]:
    """The statements of the top level, those of `main()`, and the variables local to `main()`."""
    if not any(isinstance(node, While | ForEach) for node in walk(body, into_functions=False)):
        return list(body.children()), [], set()
    usage = scopes.usage
    shared = {
        v for v, owner in usage.owner.items() if owner is None and (v in usage.captured or v.given)
    }
    shared -= scopes.bound
    top: list[Node] = []
    main: list[Node] = []
    above: list[Node] = []
    last, main_has_acted = top, False
    for statement in body.children():
        if isinstance(statement, Comment) and statement.trailing and not above:
            last.append(statement)
        elif isinstance(statement, Blank) and not top and not main:
            top += above  # a heading, not a comment on the first statement
            above = []
        elif isinstance(statement, Comment | Blank):
            above.append(statement)
        else:
            stays = isinstance(statement, Assign) and _may_stay(
                statement, scopes, shared, main_has_acted
            )
            if stays and isinstance(statement, Assign):
                shared.add(statement.variable)
            elif not (
                isinstance(statement, Assign)
                and isinstance(statement.value, Constant)
                and statement.variable not in shared
            ):
                main_has_acted = True
            if not stays and not top and not main:
                top, above = above, []  # the file's first comment is about all of it
            last = top if stays else main
            last += [*above, statement]
            above = []
    local = {v for v, owner in usage.owner.items() if owner is None} - shared
    return top, main + above, local


def _may_stay(node: Assign, scopes: Scopes, shared: set[Variable], main_has_acted: bool) -> bool:
    """Whether running it before all of `main()` makes no difference."""
    variable, value = node.variable, node.value
    if variable not in shared and not isinstance(value, Function | Class):
        return False
    for part in walk(value, into_functions=False):
        if isinstance(part, Assign | While | ForEach) or isinstance(part, Block) and part.variables:
            return False
        if isinstance(part, Name) and part.variable not in shared:
            return False
    is_only = len(scopes.usage.assignments[variable]) == 1
    if not main_has_acted:
        return is_only or variable in shared
    is_inert = (
        isinstance(value, Function | Constant)
        or isinstance(value, Class)
        and _has_fixed_base(value, scopes)
    )
    return is_inert and is_only and variable not in scopes.definite.unset_variables


def _has_fixed_base(node: Class, scopes: Scopes) -> bool:
    if not isinstance(node.base, Name):
        return not (node.base and node.base.children())
    setters = scopes.usage.assignments[node.base.variable]
    return (
        len(setters) == 1
        and isinstance(setters[0], Assign)
        and isinstance(setters[0].value, Class)
        and node.base.variable not in scopes.definite.unset_variables
        and _has_fixed_base(setters[0].value, scopes)
    )
