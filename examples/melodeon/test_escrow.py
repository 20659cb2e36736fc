"""Tests the covenant in escrow.melo as one would test any Python function."""

from pathlib import Path

import pytest
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey

import translator
from runtime_support.melodeon import Failure, Transaction, spending_context

escrow = translator.load(Path(__file__).with_name("escrow.melo"))

TX_HASH = bytes(range(32))


def signature(party, message=TX_HASH):
    """These keys are made from the parties' names, so they guard nothing."""
    return Ed25519PrivateKey.from_private_bytes(party.encode().ljust(32)).sign(message)


def spend(*sigs, fee=20):
    tx = Transaction(kind=0, inputs=[], outputs=[], fee=fee, scripts=[], data=b"", sigs=sigs)
    with spending_context(spender_tx=tx, spender_tx_hash=TX_HASH, parent_value=5000):
        return escrow.main()


def test_buyer_and_seller_may_spend():
    assert spend(signature("buyer"), signature("seller"))


def test_the_arbiter_may_side_with_one_of_them():
    assert spend(b"", signature("seller"), signature("arbiter"))


def test_one_party_cannot_sign_twice():
    assert not spend(signature("buyer"), signature("buyer"))


def test_a_signature_of_another_transaction_does_not_count():
    assert not spend(signature("buyer"), signature("seller", b"something else"))


def test_the_fee_is_capped():
    with pytest.raises(Failure):
        spend(signature("buyer"), signature("seller"), fee=51)
