"""The types of what is in scope in every module."""

from translator.languages.melodeon.checking.constants import Symbol, of_symbol
from translator.languages.melodeon.checking.findings import Function
from translator.languages.melodeon.checking.types import (
    ANY,
    BOOL,
    BYTES,
    NAT,
    NOTHING,
    ZERO,
    Generic,
    Parameter,
    Struct,
    Type,
    bytes_of,
    exactly,
    tuple_of,
    union_of,
    vector_of,
)

_HASH = bytes_of(32)


def library() -> dict[str, Type | Function]:
    """Made afresh for each program, since a struct records how the program uses it."""
    types = _types()
    functions = [*_functions(), *_context_functions(types["Transaction"])]
    return {**types, **{function.name: function for function in functions}}


def _types() -> dict[str, Type]:
    coin_id = Struct("CoinID", {"txhash": _HASH, "index": NAT})
    coin_data = Struct(
        "CoinData", {"covhash": _HASH, "value": NAT, "denom": BYTES, "additional_data": BYTES}
    )
    transaction = Struct(
        "Transaction",
        {
            "kind": NAT,
            "inputs": vector_of(coin_id, None),
            "outputs": vector_of(coin_data, None),
            "fee": NAT,
            "scripts": vector_of(BYTES, None),
            "data": BYTES,
            "sigs": vector_of(BYTES, None),
        },
    )
    return {
        "Any": ANY,
        "Nothing": NOTHING,
        "Nat": NAT,
        "False": ZERO,
        "True": exactly(1),
        "Bool": BOOL,
        "Hash": _HASH,
        **{struct.name: struct for struct in (coin_id, coin_data, transaction)},
    }


def _function(name: str, result: Type, *generics: Generic, **parameters: Type) -> Function:
    return Function(name, generics, tuple(parameters.items()), result)


def _functions() -> list[Function]:
    n, t, u = Symbol.fresh("$n"), Parameter("T"), Parameter("U")
    size = of_symbol(n)

    def sized(element: Type) -> Type:
        return vector_of(element, size)

    return [
        _function("vlen", NAT, v=vector_of(ANY, None)),
        _function("blen", NAT, b=BYTES),
        _function("range", sized(NAT), n, x=exactly(size)),
        _function("zip", sized(tuple_of([t, u])), n, t, u, a=sized(t), b=sized(u)),
        _function("enumerate", sized(tuple_of([NAT, t])), n, t, v=sized(t)),
        _function("vref", union_of([t, ZERO]), t, v=vector_of(t, None), i=NAT),
        _function("unsafe_vref", t, t, v=vector_of(t, None), i=NAT),
        _function("unsafe_bslice", BYTES, b=BYTES, i=NAT, j=NAT),
        _function("b2n", NAT, b=_HASH),
        _function("n2b", _HASH, n=NAT),
        _function("blake3", _HASH, n, msg=bytes_of(size)),
        _function("ed25519_verify", BOOL, n, msg=bytes_of(size), key=BYTES, sig=BYTES),
        _function("ed25519_signed_by", BOOL, key=_HASH, i=NAT),
    ]


def _context_functions(transaction: Type) -> list[Function]:
    keys = {
        transaction: "spender_tx",
        _HASH: "spender_tx_hash parent_tx_hash self_hash",
        NAT: "parent_index parent_value parent_height spender_index",
        BYTES: "parent_denom parent_data",
    }
    return [_function(f"env_{key}", result) for result in keys for key in keys[result].split()]
