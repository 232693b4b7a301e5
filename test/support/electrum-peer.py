"""Has Electrum's library do one job, offline: a JSON request on stdin, and a JSON reply on stdout."""

import base64
import json
import sys
import tempfile

from electrum import bitcoin, constants, ecc, keystore, util
from electrum.bip32 import BIP32Node
from electrum.crypto import sha256d
from electrum.simple_config import SimpleConfig
from electrum.transaction import PartialTxOutput, Transaction, tx_from_any
from electrum.wallet import Wallet
from electrum.wallet_db import WalletDB

PAYEE = "751e76e8199196d454941c45d1b3a323f1433bd6"


def cosigner(name, xtype):
    root = BIP32Node.from_rootseed(name.encode() * 8, xtype=xtype)
    store = keystore.BIP32_KeyStore({})
    store.add_xprv(root.subkey_at_private_derivation("m/48'/0'/0'/2'").to_xprv())
    store.add_key_origin_from_root_node(derivation_prefix="m/48'/0'/0'/2'", root_node=root)
    return store


def open_wallet(request, folder):
    """Our exported wallet file, or a 2-of-3 of our key and two of Electrum's."""
    if request.get("testnet"):
        constants.set_testnet()
    db = WalletDB(request.get("walletFile", ""), manual_upgrades=False)
    if "multisig" in request:
        ours = request["multisig"]
        store = keystore.from_xpub(ours["xpub"])
        store.add_key_origin(derivation_prefix=ours["path"], root_fingerprint=ours["fingerprint"])
        xtype = BIP32Node.from_xkey(ours["xpub"]).xtype
        db.put("wallet_type", "2of3")
        for number, member in enumerate([store, cosigner("bob", xtype), cosigner("eve", xtype)], 1):
            db.put(f"x{number}/", member.dump())
    wallet = Wallet(db, None, config=SimpleConfig({"electrum_path": folder}))
    wallet.synchronize()
    return wallet


def pay(request, folder):
    """A PSBT that spends two made-up coins, with change."""
    wallet = open_wallet(request, folder)
    for index, address in enumerate(wallet.get_receiving_addresses()[:2]):
        output = PartialTxOutput.from_address_and_value(address, 500_000).serialize_to_network().hex()
        parent = Transaction(f"0200000001{'11' * 32}0{index}0000000151ffffffff01{output}00000000")
        wallet.adb.receive_tx_callback(parent.txid(), parent, 100)
    outputs = [PartialTxOutput.from_address_and_value(bitcoin.hash_to_segwit_addr(bytes.fromhex(PAYEE), 0), 700_000)]
    tx = wallet.make_unsigned_transaction(coins=wallet.get_utxos(), outputs=outputs, fee=2_000, rbf=True)
    tx.add_info_from_wallet(wallet, include_xpubs=request.get("xpubs", True))
    return {
        "psbt": tx.serialize(),
        "change": [out.address for out in tx.outputs() if out.is_change],
        "first": wallet.get_receiving_addresses()[0],
        "keys": [[store.get_root_fingerprint(), store.get_derivation_prefix(), store.xpub] for store in wallet.get_keystores()],
    }


def verdicts(tx):
    valid = []
    for index, txin in enumerate(tx.inputs()):
        digest = sha256d(bytes.fromhex(tx.serialize_preimage(index)))
        for key, signature in txin.part_sigs.items():
            compact = ecc.sig_string_from_der_sig(signature[:-1])
            valid.append(signature[-1] == 1 and ecc.ECPubkey(key).verify_message_hash(compact, digest))
    return valid


def check(request, folder):
    """Tests each signature against Electrum's own sighash, then has Electrum finish the transaction."""
    wallet = open_wallet(request, folder)
    tx = tx_from_any(request["psbt"])
    for txin in tx.inputs():
        wallet.add_input_info(txin)
    valid = verdicts(tx)
    if "multisig" in request:
        wallet.get_keystores()[1].sign_transaction(tx, None)
    signatures = [[[key.hex(), sig.hex()] for key, sig in txin.part_sigs.items()] for txin in tx.inputs()]
    return {"valid": valid, "signatures": signatures, "hex": tx.serialize_to_network(), "txid": tx.txid()}


def witness(request, _folder):
    """Tests each signature of a test network's P2WSH input, whatever its script, against Electrum's own sighash."""
    constants.set_testnet()
    return {"valid": verdicts(tx_from_any(request["psbt"]))}


def messages(request, _folder):
    """Verifies our signatures, and signs the same text with a key of its own."""
    text = request["text"].encode()
    key = ecc.ECPrivkey(b"\x07" * 32)
    kinds = [("p2wpkh", True), ("p2wpkh-p2sh", True), ("p2pkh", True), ("p2pkh", False)]
    return {
        "valid": [
            ecc.verify_message_with_address(ours["address"], base64.b64decode(ours["signature"]), text)
            for ours in request["signed"]
        ],
        "signed": [
            {
                "address": bitcoin.pubkey_to_address(kind, key.get_public_key_hex(compressed)),
                "signature": base64.b64encode(key.sign_message(text, compressed)).decode(),
            }
            for kind, compressed in kinds
        ],
    }


loop, stopping, thread = util.create_and_start_event_loop()
try:
    with tempfile.TemporaryDirectory() as scratch:
        job = {"pay": pay, "check": check, "witness": witness, "messages": messages}[sys.argv[1]]
        print(json.dumps(job(json.load(sys.stdin.buffer), scratch)))
finally:
    loop.call_soon_threadsafe(stopping.set_result, 1)
    thread.join()
