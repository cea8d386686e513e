"""The accounts of busy participants stay in memory, so that the next QSO costs just that QSO."""

from collections import OrderedDict

from hamdays_scoring.standings.account import Account
from hamdays_shared.service.setups import Setup

WORTH_KEEPING = 10
LONG = 500
"""Both in QSOs."""

_EMPTY_WEIGHT = 50
"""An account by itself takes as much memory as this many QSOs add to it."""

_Key = tuple[str, str]


class _Drawer:
    """When it is full, the account that has lain longest is dropped."""

    def __init__(self, capacity: int) -> None:
        self._room = capacity
        self._accounts: OrderedDict[_Key, tuple[int, Account]] = OrderedDict()

    def take(self, key: _Key) -> tuple[int, Account] | None:
        kept = self._accounts.pop(key, None)
        if kept:
            self._room += kept[1].size + _EMPTY_WEIGHT
        return kept

    def put(self, key: _Key, version: int, account: Account) -> None:
        self._accounts[key] = (version, account)
        self._room -= account.size + _EMPTY_WEIGHT
        while self._room < 0:
            self.take(next(iter(self._accounts)))


class OpenAccounts:
    """Each is kept under the version of its stored standing. Another process's work, or a rollback,
    leaves a different version in the table, and the account is then not used.

    Long accounts lie apart, so that a flood of hunters doesn't push the stations out.
    """

    def __init__(self, long_qsos: int = 3_000_000, short_qsos: int = 2_500_000) -> None:
        self._long, self._short = _Drawer(long_qsos), _Drawer(short_qsos)

    def take(self, setup: Setup, call: str, version: int) -> Account | None:
        key = (setup.slug, call)
        kept_version, account = self._short.take(key) or self._long.take(key) or (0, None)
        is_current = account and kept_version == version and account.setup.version == setup.version
        return account if is_current else None

    def keep(self, call: str, version: int, account: Account) -> None:
        self.take(account.setup, call, version)
        drawer = self._long if account.size >= LONG else self._short
        drawer.put((account.setup.slug, call), version, account)
