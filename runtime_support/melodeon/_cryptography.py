"""Hashes and signatures. Their libraries are slow to load, so each waits for its first call."""

from runtime_support.melodeon._context import env_spender_tx, env_spender_tx_hash


def blake3(message: bytes) -> bytes:
    from blake3 import blake3 as hasher

    return hasher(message).digest()


def ed25519_verify(message: bytes, key: bytes, signature: bytes) -> int:
    from cryptography.exceptions import InvalidSignature
    from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PublicKey

    try:
        Ed25519PublicKey.from_public_bytes(key).verify(signature, message)
    except (InvalidSignature, ValueError):
        return 0
    return 1


def ed25519_signed_by(key: bytes, index: int) -> int:
    signatures, signed = env_spender_tx().sigs, env_spender_tx_hash()
    return ed25519_verify(signed, key, signatures[index]) if index < len(signatures) else 0
