"""An office's list of accounts, in CSV or xlsx, as `account` events."""

from tallywatt.account_list.columns import is_account_list
from tallywatt.account_list.rows import AccountList, ListOptions, read_account_list

__all__ = ["AccountList", "ListOptions", "is_account_list", "read_account_list"]
