"""A second client, written from docs/wire-protocol.md, that sends the boards damaged frames."""

import select
import struct
import subprocess
import zlib
from collections.abc import Sequence
from pathlib import Path
from typing import IO

from .tools import PORTS, SMALL_IMAGES, Failure, Finding, emulator, expect, side_by_side

HELLO, LOAD, SOLVE, PROGRESS, ROUTE = 0, 1, 2, 3, 5
BEGIN, AMEND, COMMIT, POINTS, STOP, VEHICLE, RETIRE, MOVE = 0, 1, 2, 3, 5, 6, 7, 9
ROOM, TERM, WIND_TERM, WIND_FEATURE, NOT_BUILT = 13, 14, 2, 3, 18
DONE = bytes([0])
CORRUPT, TRUNCATED, OVERSIZED, VERSION_2, REPEATED = map(
    bytes, ([1, 0, 0], [1, 0, 1], [1, 0, 2], [1, 0, 3, 2, 1], [1, 1])
)


def frame(sequence: int, payload: Sequence[int], version: int = 1) -> bytes:
    body = bytes([version, len(payload) + 7, sequence % 256, *payload])
    body += struct.pack("<I", zlib.crc32(body))
    return b"\0" + b"".join(bytes([len(part) + 1]) + part for part in body.split(b"\0")) + b"\0"


class Client:
    def __init__(self, to_board: IO[bytes], from_board: IO[bytes]) -> None:
        self.to_board, self.from_board, self.sequence = to_board, from_board, 0
        for _ in range(100):
            self.send(frame(0, [HELLO]))
            if self.has_bytes(0.3):
                break
        # Skips the replies to greetings that were sent twice, or half heard.
        self.send(frame(0, [HELLO]))
        self.send(self.next_frame([PROGRESS]))
        while self.reply()[0] != PROGRESS:
            pass

    def has_bytes(self, seconds: float) -> bool:
        return bool(select.select([self.from_board], [], [], seconds)[0])

    def send(self, data: bytes) -> None:
        self.to_board.write(data)

    def next_frame(self, payload: Sequence[int]) -> bytes:
        self.sequence += 1
        return frame(self.sequence, payload)

    def reply(self) -> bytes:
        stuffed, parts = b"", []
        while not (stuffed.endswith(b"\0") and stuffed.strip(b"\0")):
            byte = self.from_board.read(1) if self.has_bytes(30) else b""
            expect(byte, "a board does not answer")
            stuffed += byte
        stuffed = stuffed.strip(b"\0")
        while stuffed:
            parts.append(stuffed[1 : stuffed[0]])
            stuffed = stuffed[stuffed[0] :]
        return b"\0".join(parts)[3:-4]

    def ask(self, *payload: int) -> bytes:
        """Sends a request in each damaged form, then whole, then again."""
        whole = self.next_frame(payload)
        corrupt = whole[:-2] + bytes([whole[-2] % 255 + 1, 0])
        damaged = [
            (corrupt, CORRUPT),
            (whole[:-3] + b"\0", TRUNCATED),
            (b"U" * 63 + b"\0", OVERSIZED),
            (frame(self.sequence, payload, version=2), VERSION_2),
        ]
        for data, fault in damaged:
            self.send(data)
            expect(self.reply() == fault, f"{data.hex(' ')} does not get the fault {fault.hex(' ')}")
        self.send(whole)
        reply = self.reply()
        self.send(whole)
        expect([self.reply(), self.reply()] == [REPEATED, reply], "a repeated frame does not get its first reply")
        return reply

    def load(self, *records: list[int]) -> None:
        for record in records:
            expect(self.ask(LOAD, *record) == DONE, f"the record {record} is refused")

    def solve(self, from_plan: int) -> list[int]:
        """The stops, sorted, of the only route after 100 steps of compact anneal."""
        expect(self.ask(SOLVE, 0, 1, 1, *struct.pack("<ff", 1, 1), from_plan, 100, 0) == DONE, "Solve is refused")
        while self.ask(PROGRESS)[2]:
            pass
        return self.stops()

    def stops(self) -> list[int]:
        return sorted(self.ask(ROUTE, 0, 0)[3:])


def exercise(client: Client) -> None:
    # A base at 0 and stops at x = 10, 20 and -40, which zigzag makes 20, 40 and 79. The budget is 50.
    client.load(
        [BEGIN, 3, 1, 4, 1, 0],
        [POINTS, 2, 0, 0, 0, 20, 0, 0],
        [POINTS, 2, 40, 0, 0, 79, 0, 0],
        *([STOP, place, 5, 0, 0, 0] for place in (1, 2, 3)),
        [VEHICLE, 0, 1, 0, 0, 50],
        [COMMIT, 7],
    )
    expect(client.solve(from_plan=0) == [0, 1], "the plan is wrong")
    client.load([BEGIN, 1, 1, 1, 1, 0], [POINTS, 1, 0, 0, 0])
    expect(client.stops() == [0, 1], "half a load has replaced the plan")
    # The first stop is done, and the vehicle has drifted to x = -35 with 50 left.
    client.load([AMEND, 0, 1], [RETIRE, 0], [MOVE, 0, 1, 69, 0, 0, 10, 50], [COMMIT, 3])
    expect(client.solve(from_plan=1) == [2], "the replan is wrong")


def amend_with_wind(client: Client, has_wind: bool) -> None:
    """Follows `exercise`. Against a wind of half its speed, the vehicle can only fly home."""
    room = [ROOM, 1 << WIND_FEATURE, 1, 0]
    client.load([AMEND, 0, 0])
    if has_wind:
        client.load(room, [TERM, WIND_TERM, 1, 0, 0, 2], [MOVE, 0, 1, 69, 0, 0, 10, 75], [COMMIT, 4])
        expect(client.solve(from_plan=1) == [], "the wind has no effect")
    else:
        expect(client.ask(LOAD, *room) == bytes([1, NOT_BUILT, WIND_FEATURE]), "wind is not refused by name")
        expect(client.stops() == [2], "a refused amendment has replaced the plan")


def check_port(job: tuple[str, str]) -> None:
    board, port = job
    with subprocess.Popen(emulator(board, port), stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0) as process:
        try:
            assert process.stdin and process.stdout
            client = Client(process.stdin, process.stdout)
            exercise(client)
            amend_with_wind(client, has_wind=board not in SMALL_IMAGES)
        except Failure as failure:
            raise Failure(f"{board}, {port}: {failure}") from None
        finally:
            process.kill()


def check(_folder: Path) -> Finding:
    """Sending damaged frames to each port of each board."""
    side_by_side(check_port, [(board, port) for board, ports in PORTS.items() for port in ports])
    return (
        "corrupt, truncated, oversized, repeated and wrong-version frames",
        "each gets its own error on each port of each board, during a load, a search and a replan",
    )
