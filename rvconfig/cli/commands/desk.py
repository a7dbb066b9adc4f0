"""rvconfig desk"""

from __future__ import annotations

import os
from argparse import SUPPRESS, ArgumentParser, Namespace
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any, get_args

import rvconfig
from rvconfig.api.order_outputs import PAPERS, ExportFormat
from rvconfig.base.wording import all_of, counted, printable
from rvconfig.cli import desk_display as shown
from rvconfig.cli import display, flags
from rvconfig.cli.order_files import DETAILS, add_read_options, given_details, read_options
from rvconfig.cli.streams import notice, print_json
from rvconfig.errors import InputError, OrderError

if TYPE_CHECKING:
    from rvconfig import Desk

PURPOSE = "keep an order book: many orders a day, each into the ERP once"

_STATES = ("ready", "waiting", "exported", "closed")
_LISTED_DONE = 20


def add_to(parser: ArgumentParser) -> None:
    actions = parser.add_subparsers(dest="action", required=True, metavar="ACTION")

    def action(
        name: str, run: Callable[[Desk, Namespace], int], purpose: str, takes_id: bool = False
    ) -> ArgumentParser:
        added = actions.add_parser(name, help=purpose, description=f"{purpose.capitalize()}.")
        added.set_defaults(act=run)
        if takes_id:
            added.add_argument("id", type=int, metavar="ID")
        added.add_argument("--desk", required=True, metavar="DIR", help="the desk's folder")
        added.add_argument(
            "--catalog", action="append", default=SUPPRESS, metavar="DIR", help="add further tables"
        )
        if name not in ("sheet", "backup"):
            flags.add_json(added)
        if name in ("approve", "close", "reopen"):
            added.add_argument(
                "--if-version", type=int, metavar="N", help="refuse if it has changed since"
            )
        return added

    add = action("add", _add, "keep and read documents")
    add.add_argument("files", nargs="+", metavar="FILE|FOLDER")

    listing = action("list", _list, "show the orders")
    listing.add_argument("--state", choices=_STATES)
    listing.add_argument("--search", default="", metavar="WORDS", help="customer, reference, code")
    listing.add_argument("--limit", type=int, metavar="N", help="only the newest N")
    listing.add_argument("--before", type=int, metavar="ID", help="only those before this one")

    show = action("show", _show, "show one order, and what it waits for", True)
    show.add_argument("--original", metavar="FILE", help="also save the document as it came")

    approve = action("approve", _approve, "answer, and say that you have looked at it", True)
    for switch, purpose in {
        "remember": "learn from it for this customer's next orders",
        "accept_review": "its review lines may go out",
        "as_order": "it is a new order, whatever it looks like",
        "afresh": "drop the earlier answers",
    }.items():
        approve.add_argument(flags.flag(switch), action="store_true", help=purpose)
    repeat = approve.add_mutually_exclusive_group()
    repeat.add_argument(
        "--accept-repeat", action="store_true", help="order it as well as the one that it repeats"
    )
    repeat.add_argument(
        "--replace", action="store_true", help="order it, and close the one that it repeats"
    )
    details = approve.add_argument_group("order details (dates as 2027-01-31)")
    for detail in DETAILS:
        details.add_argument(flags.flag(detail))
    add_read_options(approve)

    close = action("close", _close, "keep it, but do not order it", True)
    close.add_argument("--note", default="", help="why, for its history")
    action("reopen", _reopen, "take a closed order up again", True)
    reread = action("reread", _reread, "read the waiting orders again, as after a table's change")
    reread.add_argument("--customer", metavar="NAME")

    sheet = action("sheet", _sheet, "write an order's workbook", True)
    sheet.add_argument("-o", "--out", required=True, metavar="FILE.xlsx")
    sheet.add_argument("--draft", action="store_true", help="write it even with faulty lines")
    sheet.add_argument("--template", metavar="FILE.xlsx", help="fill your own form instead")
    sheet.add_argument("--paper", type=str.lower, choices=PAPERS, default="a4")

    export = action("export", _export, "write every ready order as one batch")
    export.add_argument("--to", choices=get_args(ExportFormat))
    export.add_argument("--batch", type=int, metavar="N", help="write this batch again instead")
    export.add_argument("-o", "--out", required=True, metavar="PATH", help="a new file or folder")
    action("batches", _batches, "show the batches")

    memory = action("memory", _memory, "show what is remembered")
    memory.add_argument("--customer", metavar="NAME")
    forget = action("forget", _forget, "remove what was remembered")
    forget.add_argument("lessons", nargs="*", type=int, metavar="N", help="as `memory` numbers it")
    forget.add_argument("--customer", metavar="NAME", help="all that is remembered of this one")

    backup = action("backup", _backup, "copy the desk's file, even while it is in use")
    backup.add_argument("-o", "--out", required=True, metavar="PATH", help="a new file or a folder")


def run(given: Namespace) -> int:
    from rvconfig.desk.database import FILE_NAME

    # A mistyped folder would otherwise pass for an empty desk.
    is_new = not os.path.exists(Path(given.desk, FILE_NAME))  # noqa: PTH110 - this never raises
    desk = rvconfig.Desk(given.desk, *given.catalog)
    if is_new:
        notice(printable(f"Made a new desk in {given.desk}."))
    status: int = given.act(desk, given)
    return status


def _add(desk: Desk, given: Namespace) -> int:
    arrivals = desk.add(*given.files)
    if given.json:
        for arrival in arrivals:
            print_json(arrival)
    else:
        # A later file may have held an earlier one back.
        ids = [entry.id for arrival in arrivals if arrival.is_new for entry in arrival.entries]
        shown.print_entries([desk.order(id) for id in ids])
    for arrival in arrivals:
        if not arrival.is_new:
            known = all_of(f"order {entry.id} ({entry.state})" for entry in arrival.entries)
            notice(printable(arrival.error or f"Already here: {arrival.file} is {known}."))
    added = counted(sum(arrival.is_new for arrival in arrivals), "file")
    notice(f"Added {added}. {shown.outlook(desk.counts())}")
    return 2 if any(arrival.error for arrival in arrivals) else 0


def _list(desk: Desk, given: Namespace) -> int:
    if given.limit is not None and given.limit < 1:
        raise InputError("--limit must be 1 or more.")
    is_overview = not (given.json or given.state or given.search or given.limit or given.before)
    if is_overview:
        done = desk.orders("exported", limit=_LISTED_DONE + 1)
        done += desk.orders("closed", limit=_LISTED_DONE + 1)
        entries = [*desk.orders("waiting", limit=None), *desk.orders("ready", limit=None)]
        entries += sorted(done, key=lambda entry: entry.id)[-_LISTED_DONE:]
    else:
        entries = desk.orders(given.state, given.search, before=given.before, limit=given.limit)
    shown.print_entries(entries, given.json)
    if not given.json:
        if is_overview and len(done) > _LISTED_DONE:
            notice("--state and --search find those that were exported or closed earlier.")
        notice(shown.outlook(desk.counts()))
    return 0


def _show(desk: Desk, given: Namespace) -> int:
    order = desk.order(given.id)
    print_json(order) if given.json else shown.print_order(order)
    if given.original:
        from rvconfig.writing.files import atomic_file

        content, path = desk.original(given.id).content, Path(given.original)
        assert isinstance(content, bytes)
        with atomic_file(path, Path(given.desk).glob("*.sqlite")) as file:
            file.write(content)
        notice(f"Wrote {path}.")
    return 0


def _approve(desk: Desk, given: Namespace) -> int:
    options = rvconfig.ReadOptions(**read_options(given).model_dump(exclude_defaults=True))
    switches = ("afresh", "accept_review", "accept_repeat", "replace", "remember")
    said: dict[str, Any] = {name: getattr(given, name) for name in switches} | given_details(given)
    approval = desk.approve(given.id, options, version=given.if_version, **said)
    print_json(approval) if given.json else shown.print_approval(approval)
    return int(approval.order.state != "ready")


def _close(desk: Desk, given: Namespace) -> int:
    shown.print_entries([desk.close(given.id, given.note, version=given.if_version)], given.json)
    return 0


def _reopen(desk: Desk, given: Namespace) -> int:
    shown.print_entries([desk.reopen(given.id, version=given.if_version)], given.json)
    return 0


def _reread(desk: Desk, given: Namespace) -> int:
    shown.print_entries(changed := desk.reread(given.customer), given.json)
    notice(f"{counted(len(changed), 'order')} changed. {shown.outlook(desk.counts())}")
    return 0


def _sheet(desk: Desk, given: Namespace) -> int:
    order = desk.checked(given.id)
    try:
        order.write_sheet(given.out, draft=given.draft, template=given.template, paper=given.paper)
    except OrderError as error:
        for line in error.lines:
            display.print_result(line)
        notice(str(error))
        return 1
    notice("\n".join([*order.sheet_notes(template=given.template), f"Wrote {given.out}."]))
    return 0


def _export(desk: Desk, given: Namespace) -> int:
    if given.batch is not None:
        batch = desk.batch(given.batch)
        if given.to not in (None, batch.to):
            raise InputError(f"Batch {batch.number} was made for {batch.to}, and stays as it was.")
        paths = desk.write_batch(batch.number, given.out)
        if given.json:
            print_json(desk.batch(batch.number))
        notice(
            f"Wrote batch {batch.number} again as {all_of(map(str, paths))}. Import it only once."
        )
        return 0
    if not given.to:
        raise InputError("desk export takes --to KIND, or --batch N to write a batch again.")
    dispatch = desk.export(given.to, given.out)
    print_json(dispatch) if given.json else shown.print_dispatch(dispatch)
    notice(shown.outlook(desk.counts()))
    return int(bool(dispatch.held))


def _batches(desk: Desk, given: Namespace) -> int:
    shown.print_batches(desk.batches(limit=None)[::-1], given.json)
    return 0


def _memory(desk: Desk, given: Namespace) -> int:
    shown.print_lessons(desk.memory(given.customer), given.json)
    return 0


def _forget(desk: Desk, given: Namespace) -> int:
    if bool(given.lessons) == (given.customer is not None):
        raise InputError("desk forget takes the numbers that desk memory shows, or --customer.")
    lessons = given.lessons or [lesson.id for lesson in desk.memory(given.customer)]
    shown.print_entries(desk.forget(*lessons), given.json)
    notice(f"Forgot {counted(len({*lessons}), 'thing')}.")
    return 0


def _backup(desk: Desk, given: Namespace) -> int:
    notice(f"Wrote {desk.backup(given.out)}. Your own tables are plain files; copy them too.")
    return 0
