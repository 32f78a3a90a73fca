"""Python's collections.deque as a subject: seqcheck check 'exec:python3 python_deque.py'"""

import json
import sys
from collections import deque
from typing import Any, Callable, Optional

Element = Optional[int]


class NoSuchElement(Exception):
    pass


def taking(take: Callable[[], Element]) -> Element:
    try:
        return take()
    except (IndexError, StopIteration):
        raise NoSuchElement from None


# Each takes the receiver, then the call's arguments.
CALLS: dict[str, Callable[..., Any]] = {
    "Iterable.iterator": iter,
    "Iterator.next": lambda it: taking(it.__next__),
    "Collection.size": len,
    "Collection.contains": lambda it, probe: probe in it,
    "Deque.addFirst": lambda it, value: it.appendleft(value) or "ok",
    "Deque.addLast": lambda it, value: it.append(value) or "ok",
    "Deque.removeFirst": lambda it: taking(it.popleft),
    "Deque.removeLast": lambda it: taking(it.pop),
    "Deque.descendingIterator": reversed,
    # Of the two overloads, this offers only the one without an argument.
    "Collection.toArray": lambda it, *size: "unoffered" if size else list(it),
}


def perform(handles: dict[int, Any], bind: int, on: int, call: str, *arguments: Any) -> str:
    if on not in handles:
        return "unoffered"
    try:
        result = CALLS[call](handles[on], *arguments)
    except NoSuchElement:
        return "throws NoSuchElementException"
    except RuntimeError:
        return "throws ConcurrentModificationException"
    if bind:
        handles[bind] = result
        return "ok"
    return result if isinstance(result, str) else json.dumps(result)


def main() -> None:
    greeting = {"protocol": 1, "profile": "deque nulls fail-fast", "calls": list(CALLS)}
    print("@@", json.dumps(greeting), flush=True)
    for line in sys.stdin:
        request = json.loads(line)
        handles: dict[int, Any] = {0: deque(request["init"])}
        print("@@ ok", flush=request["flush"])
        for step in request["steps"]:
            print("@@", perform(handles, *step), flush=request["flush"])
        print("@@ done", flush=True)


if __name__ == "__main__":
    main()
