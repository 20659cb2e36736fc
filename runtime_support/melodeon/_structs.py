"""The library's structs."""

from typing import NamedTuple


class CoinID(NamedTuple):
    txhash: bytes
    index: int  # type: ignore[assignment]


class CoinData(NamedTuple):
    covhash: bytes
    value: int
    denom: bytes
    additional_data: bytes


class Transaction(NamedTuple):
    kind: int
    inputs: tuple[CoinID, ...]
    outputs: tuple[CoinData, ...]
    fee: int
    scripts: tuple[bytes, ...]
    data: bytes
    sigs: tuple[bytes, ...]


STRUCTS: dict[str, tuple[type, str]] = {
    "CoinID": (CoinID, "[%[32], Nat]"),
    "CoinData": (CoinData, "[%[32], Nat, %[], %[]]"),
    "Transaction": (Transaction, "[Nat, [CoinID;], [CoinData;], Nat, [%[];], %[], [%[];]]"),
}
