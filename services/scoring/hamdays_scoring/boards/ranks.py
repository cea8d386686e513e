"""A participant's rank and a board's size, without counting a large board for every visitor."""

import time
from bisect import bisect_right
from decimal import Decimal
from operator import itemgetter

from hamdays_scoring.boards.board import Board
from hamdays_shared.database.connection import driver
from hamdays_shared.service.runtime import Work

_LARGE_BOARD = 2000
_LARGE_BOARD_SECONDS = 1.0
"""A large board's size, and the others' points in a rank, may be this much behind."""
_MOST_KEPT = 200


_Ladder = list[tuple[Decimal, int]]


class _Ladders(dict[Board, tuple[float, _Ladder]]):
    """The ladders of large boards, and when each was read."""


async def rank_on(work: Work, board: Board, value: Decimal) -> int | None:
    """None for no points, which are on no board."""
    if value <= 0:
        return None
    ladder = await _ladder_of(work, board)
    above = bisect_right(ladder, value, key=itemgetter(0))
    return ladder[above][1] + 1 if above < len(ladder) else 1


async def size_of(work: Work, board: Board) -> int:
    ladder = await _ladder_of(work, board)
    return ladder[0][1] if ladder else 0


async def _ladder_of(work: Work, board: Board) -> _Ladder:
    ladders = work.runtime.kept(_Ladders)
    read_at, ladder = ladders.get(board, (0.0, []))
    if not ladder or time.monotonic() - read_at > _LARGE_BOARD_SECONDS:
        if ladder:
            # Whoever comes while it is being read takes the old one.
            ladders[board] = (time.monotonic(), ladder)
        ladder = await board.ladder(await driver(work.session))
        if ladder and ladder[0][1] >= _LARGE_BOARD:
            ladders[board] = (time.monotonic(), ladder)
        else:
            ladders.pop(board, None)
        if len(ladders) > _MOST_KEPT:
            del ladders[next(iter(ladders))]
    return ladder
