from datetime import date
from decimal import Decimal

import pytest
from openpyxl import Workbook

from tallywatt.office_table import BadRow, Unreadable, read_office_table

FIELDS = {"account_id": ["account", "acct no"], "name": [], "from": ["start date"], "total": ["amount"]}
BILLS = """Bills for July
Account,all

Acct No.,Name,StartDate,Amount ($)
'0042,"Peña, José",7/14/2025,"$1,234.50"

Acct No.,Name,StartDate,Amount ($)
43,Müller,8/1/2025,($12.00)
"""


def table_of(tmp_path, content):
    (path := tmp_path / "list").write_bytes(content if isinstance(content, bytes) else content.encode())
    return read_office_table(path, FIELDS)


def records(table):
    day, number = table.date_reader(table.columns["from"]), table.number_reader(table.columns["total"])
    return [
        (row.line, table.cell(row, "account_id"), day(table.cell(row, "from")), number(table.cell(row, "total")))
        for row in table.rows()
    ]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_titles_blank_rows_and_repeated_headings_are_passed_over(tmp_path, encoding):
    table = table_of(tmp_path, BILLS.encode(encoding))
    assert records(table) == [(5, "0042", date(2025, 7, 14), Decimal("1234.5")), (8, "43", date(2025, 8, 1), -12)]
    assert [table.cell(row, "name") for row in table.rows()] == ["Peña, José", "Müller"]


@pytest.mark.parametrize(("name", "encoding"), [("Иванова Мария Петровна", "cp1251"), ("やまだ たろう 電力", "cp932")])
def test_another_code_page(tmp_path, name, encoding):
    table = table_of(tmp_path, f"account,name\n1,{name}\n".encode(encoding))
    assert [table.cell(row, "name") for row in table.rows()] == [name]


def test_one_stray_byte_does_not_misspell_the_rest(tmp_path):
    table = table_of(tmp_path, "account,name\n1,Cañelo\n".encode() + "2,José\n".encode("cp1252"))
    assert [table.cell(row, "name") for row in table.rows()] == ["Cañelo", "José"]


def test_semicolons_and_decimal_commas(tmp_path):
    table = table_of(tmp_path, "account;from;total\n1;01.07.2025;1.234,5 CR\n")
    assert records(table) == [(2, "1", date(2025, 7, 1), Decimal("-1234.5"))]


def test_a_workbook_keeps_its_row_numbers(tmp_path):
    book = Workbook()
    book.active["A1"] = "About this list"
    book.create_sheet("Empty")
    sheet = book.create_sheet("Bills")
    for at, row in ((3, ("Account", "From", "Total")), (4, (42, date(2025, 7, 1), 0.1 + 0.2))):
        for column, value in enumerate(row, 2):
            sheet.cell(at, column, value)
    book.save(tmp_path / "list")
    assert records(read_office_table(tmp_path / "list", FIELDS)) == [(4, "42", date(2025, 7, 1), Decimal("0.3"))]
    sheet["XFD1048576"] = "x"
    book.save(tmp_path / "list")
    with pytest.raises(Unreadable, match="limit of 20,000,000 cells"):
        read_office_table(tmp_path / "list", FIELDS)


def test_an_open_date_order_is_not_guessed(tmp_path):
    table = table_of(tmp_path, "account,from\n1,07/01/2025\n")
    with pytest.raises(Unreadable, match="month or its day first"):
        table.date_reader(1)
    read = table.date_reader(1, order="mdy")
    assert read("07/01/2025") == date(2025, 7, 1)
    with pytest.raises(BadRow):
        read("02/30/2025")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "empty"),
        ("a,b\n1,2\n", "headings such as account_id"),
        ("name,Name\n", "two columns"),
        ("PK\3\4", "damaged"),
    ],
)
def test_an_unreadable_list_names_its_cause(tmp_path, content, cause):
    with pytest.raises(Unreadable, match=cause):
        table_of(tmp_path, content)
