"""What translated Melodeon imports, and how Python gives a covenant its spending context.

A number is an `int`, a byte string is `bytes`, and a vector or struct is a `tuple`.
"""

from runtime_support.melodeon._callers import ArgumentError, check_arguments
from runtime_support.melodeon._values import (
    MASK,
    MODULUS,
    AssertionFailure,
    Failure,
    b2n,
    byte_string,
    item,
    n2b,
    print_value,
    set_item,
    show,
    unsafe_bslice,
    updated,
    vref,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from runtime_support.melodeon._context import (
        env_parent_data,
        env_parent_denom,
        env_parent_height,
        env_parent_index,
        env_parent_tx_hash,
        env_parent_value,
        env_self_hash,
        env_spender_index,
        env_spender_tx,
        env_spender_tx_hash,
        load_environment,
        spending_context,
    )
    from runtime_support.melodeon._cryptography import blake3, ed25519_signed_by, ed25519_verify
    from runtime_support.melodeon._notation import belongs, type_of
    from runtime_support.melodeon._structs import CoinData, CoinID, Transaction

__all__ = [
    "MASK",
    "MODULUS",
    "ArgumentError",
    "AssertionFailure",
    "CoinData",
    "CoinID",
    "Failure",
    "Transaction",
    "b2n",
    "belongs",
    "blake3",
    "byte_string",
    "check_arguments",
    "ed25519_signed_by",
    "ed25519_verify",
    "env_parent_data",
    "env_parent_denom",
    "env_parent_height",
    "env_parent_index",
    "env_parent_tx_hash",
    "env_parent_value",
    "env_self_hash",
    "env_spender_index",
    "env_spender_tx",
    "env_spender_tx_hash",
    "item",
    "load_environment",
    "n2b",
    "print_value",
    "set_item",
    "show",
    "spending_context",
    "type_of",
    "unsafe_bslice",
    "updated",
    "vref",
]


def __getattr__(name: str) -> object:
    """The library's structs are made when first wanted, since that imports `typing`."""
    if name not in ("CoinData", "CoinID", "Transaction"):
        from runtime_support._on_demand import look_up

        return look_up(__name__, name, "_context", "_cryptography", "_notation")
    from runtime_support.melodeon._structs import STRUCTS

    return STRUCTS[name][0]
