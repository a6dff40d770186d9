"""An entry for an amount of money."""

from app.catalogue.profile import profile
from app.common.money import CURRENCIES, parse_money, show_money
from app.models.library import Library
from app.ui.widgets.echoing_edit import EchoingEdit


class MoneyEdit(EchoingEdit[int]):
    def __init__(self, library: Library, amount: int | None = None, example: str = "") -> None:
        super().__init__()
        self._currency = profile(library).currency
        self.setPlaceholderText(example or CURRENCIES[self._currency])
        self.set_value(amount)
        self.selectAll()

    def read(self, text: str) -> int:
        return parse_money(text, self._currency, field=self.objectName() or None)

    def written(self, value: int) -> str:
        return show_money(value, self._currency)
