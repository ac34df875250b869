"""Has a package's sheets and part files made on all cores, and takes from the cache those made before."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from contextvars import copy_context
from dataclasses import dataclass
from functools import cache, partial
from typing import Any, Generic, TypeVar

from pydantic import TypeAdapter

from cadmodels.output.cache import Cache
from cadmodels.parallel import Crew, Tasks

Made = TypeVar("Made")


@dataclass(frozen=True, eq=False)
class Order(Generic[Made]):
    """`make` turns `subject` into a `kind`. The result may depend only on the subject and on the language."""

    kind: type[Made]
    make: Callable[[Any], Made]
    subject: object

    @property
    def adapter(self) -> TypeAdapter[Made]:
        kind: Any = self.kind
        return _adapter(kind)


class Workshop:
    """Work is known by its content, so what was begun for a design that then changed is used only where it is equal."""

    def __init__(self, crew: Crew, language: str, kept: Cache | None) -> None:
        self.crew, self.language, self.kept = crew, language, kept
        self._keys = kept or Cache()
        self._named: dict[Order[Any], Hashable] = {}
        self._found: dict[Hashable, bytes] = {}

    def tasks(self, orders: Iterable[Order[Any]]) -> Tasks:
        """For a head start: those that are not in the cache."""
        keys = ((self._key(order), order) for order in orders)
        return {
            key: self._task(key, order)
            for key, order in keys
            if isinstance(key, str) and not (self.kept and self.kept.holds(key))
        }

    def place(self, orders: Sequence[Order[Any]]) -> list[Order[Any]]:
        """Set the crew to work, and give the orders that the cache could not fill."""
        for key in map(self._key, orders):
            if self.kept and isinstance(key, str) and not self.crew.begun(key) and (data := self.kept.get(key)):
                self._found[key] = data
        missing = [order for order in orders if self._key(order) not in self._found]
        self.crew.offer({self._key(order): self._task(self._key(order), order) for order in missing})
        return missing

    def collect(self, order: Order[Made]) -> Made:
        key = self._key(order)
        return order.adapter.validate_json(self._found[key]) if key in self._found else self.crew.result(key)

    def _key(self, order: Order[Any]) -> Hashable:
        if order not in self._named:
            self._named[order] = self._keys.key(self.language, order.kind.__name__, order.subject) or order
        return self._named[order]

    def _task(self, key: Hashable, order: Order[Made]) -> Callable[[], Made]:
        def task() -> Made:
            made = order.make(order.subject)
            if self.kept and isinstance(key, str):
                self.kept.put(key, order.adapter.dump_json(made))
            return made

        return partial(copy_context().run, task)  # in the language that is in force now


@cache
def _adapter(kind: type) -> TypeAdapter[Any]:
    return TypeAdapter(kind)
