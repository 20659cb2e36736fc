"""A missing field reads as null, so a slip in its name is no error. It gets a warning."""

from runtime_support._suggest import did_you_mean
from translator.languages.shared.language import Context
from translator.syntax.parsing import Syntax


def warn_of_misspelt_fields(context: Context, program: Syntax) -> None:
    read: list[Syntax] = []
    given: set[str] = set()
    pending = [program] if "." in program.text else []
    while pending:
        node = pending.pop()
        pending += node.children
        if node.rule == "field":
            read.append(node.children[0])
        elif node.rule == "entry":
            given.add(node.children[0].text)
        elif node.rule == "STRING":
            given.add(node.text[1:-1])
        elif node.rule == "expression":
            for target, sign in zip(node.children, node.children[1:], strict=False):
                if (
                    target.rule == "chain"
                    and target.children[-1].rule == "field"
                    and sign.text == "="
                ):
                    given.add(target.children[-1].children[0].text)
    hints = {name: did_you_mean(name, given) for name in {each.text for each in read} - given}
    for name in read:
        if hint := hints.get(name.text):
            context.advise(name.span, f"no object is given a field `{name.text}`", hint)
