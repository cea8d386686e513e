from hamdays_scoring.standings.account import Account
from hamdays_scoring.standings.keeping import LONG, OpenAccounts
from hamdays_shared.messages.events import EventConfigured
from hamdays_shared.messages.qsos import QsoChange
from hamdays_shared.rules import preset_text
from hamdays_shared.service.setups import Setup

SETUP = Setup(EventConfigured(event="kuban", version=1, rules=preset_text("kuban-80")))


def keep(accounts, call, size):
    account = Account(SETUP, call, [QsoChange(n, 1, None) for n in range(size)])
    accounts.keep(call, 7, account)
    return account


def test_a_flood_of_hunters_drops_the_earliest_of_them_and_no_station():
    accounts = OpenAccounts(long_qsos=1000, short_qsos=300)
    station = keep(accounts, "RO80BK", LONG)
    calls = [f"UA3AA{letter}" for letter in "ABCDEFGH"]
    for call in calls:
        keep(accounts, call, 50)
    assert [call for call in calls if accounts.take(SETUP, call, 7)] == calls[-3:]
    assert accounts.take(SETUP, "RO80BK", 7) is station


def test_an_account_is_of_no_use_once_its_standing_or_the_setup_has_changed():
    accounts = OpenAccounts()
    keep(accounts, "UA3AAA", 50)
    keep(accounts, "UA3AAB", 50)
    newer = Setup(EventConfigured(event="kuban", version=2, rules=SETUP.configured.rules))
    assert accounts.take(SETUP, "UA3AAA", 8) is None
    assert accounts.take(newer, "UA3AAB", 7) is None
